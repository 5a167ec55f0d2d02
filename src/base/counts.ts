/**
 * Counts are plain data that merge by their shape: numbers add, maps and objects merge by key, and
 * samples keep the entries of lowest rank. So threads and shards give the counts of the whole, in
 * any order.
 */

export type Tally = Map<string, number>;

/** At most `capacity` entries, in rising order of rank, no rank twice. */
export interface Sample<T> {
  capacity: number;
  entries: { rank: number; value: T }[];
}

export function count(tally: Tally, key: string, times = 1): void {
  tally.set(key, (tally.get(key) ?? 0) + times);
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** The map's value for the key, made on first use. */
export function entry<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

/** By code unit, so that output does not depend on the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function mostFrequentFirst(tally: Tally): [string, number][] {
  return [...tally].sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]));
}

/** In percent, to three decimals; null where there is nothing to divide by. */
export function percent(part: number, whole: number): number | null {
  return whole === 0 ? null : Math.round((100_000 * part) / whole) / 1000;
}

/** Offers an entry to the sample. `make` runs only if it gets in. */
export function offer<T>(sample: Sample<T>, rank: number, make: () => T): void {
  const { entries, capacity } = sample;
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (entries[middle].rank < rank) low = middle + 1;
    else high = middle;
  }
  if (low >= capacity || entries[low]?.rank === rank) return;
  entries.splice(low, 0, { rank, value: make() });
  if (entries.length > capacity) entries.pop();
}

/** Adds `from` to `into` and returns the result, which may share parts with both. */
export function mergeCounts<T>(into: T, from: T): T {
  if (into === undefined) return from;
  if (typeof into === "number") return (into + (from as number)) as T;
  if (into instanceof Map) {
    for (const [key, value] of from as Map<unknown, unknown>)
      into.set(key, mergeCounts(into.get(key), value));
  } else if (Object.hasOwn(into as object, "capacity")) {
    for (const { rank, value } of (from as Sample<unknown>).entries)
      offer(into as Sample<unknown>, rank, () => value);
  } else {
    const fields = into as Record<string, unknown>;
    for (const key in fields) fields[key] = mergeCounts(fields[key], (from as typeof fields)[key]);
  }
  return into;
}
