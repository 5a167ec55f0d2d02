/**
 * Counts events of a few parts each, by number, in one flat table. Text keys are then made once for
 * each distinct event, where a Map would need them joined and hashed every time.
 *
 *     const arc = counter.event((counts, times, [head, word]: string[]) => count(counts, …, times));
 *     counter.add(arc, counter.numberOf("VERB"), counter.numberOf("NOUN"));
 *     counter.flush(counts);
 */

/** A slot is the count, the kind of event, and six parts. */
const SLOT = 8;
const [TIMES, KIND, FIRST_PART] = [0, 1, 2];
const FIRST_SLOTS = 1 << 12;
/** The table then has 32 MiB. */
const MOST_EVENTS = 500_000;
const ODD_MULTIPLIER = 0x9e3779b1;

type Recorder<Counts, Parts> = (counts: Counts, times: number, parts: Parts) => void;

/** A part that is a whole number from 0 needs no look-up. */
export function plainNumber(value: number): number {
  return ~value;
}

export class EventCounter<Counts> {
  readonly #recorders: Recorder<Counts, never>[] = [];
  readonly #numbers = new Map<unknown, number>();
  /** Number 0 stands for a part that is left out. */
  #values: unknown[] = [undefined];
  #table = new Int32Array(SLOT * FIRST_SLOTS);
  #events = 0;
  #added = 0;

  /** Declares a kind of event, by what it adds to the counts. */
  event<Parts extends unknown[]>(record: Recorder<Counts, Parts>): number {
    return this.#recorders.push(record) - 1;
  }

  /** Valid until the next flush. */
  readonly numberOf = (value: unknown): number => {
    let number = this.#numbers.get(value);
    if (number === undefined) {
      number = this.#values.push(value) - 1;
      this.#numbers.set(value, number);
    }
    return number;
  };

  /** A flush is due, to bound the memory or to keep a count within 32 bits. */
  get isFull(): boolean {
    return this.#events > MOST_EVENTS || this.#added > 2 ** 29;
  }

  add(kind: number, a: number, b = 0, c = 0, d = 0, e = 0, f = 0): void {
    this.#added++;
    const at = this.#slotOf(kind, a, b, c, d, e, f);
    if (this.#table[at + TIMES]++ === 0 && 2 * SLOT * ++this.#events > this.#table.length)
      this.#grow();
  }

  flush(counts: Counts): void {
    const table = this.#table;
    for (let at = 0; at < table.length; at += SLOT) {
      if (table[at + TIMES] === 0) continue;
      const parts: unknown[] = [];
      for (let part = FIRST_PART; part < SLOT; part++)
        parts.push(table[at + part] < 0 ? ~table[at + part] : this.#values[table[at + part]]);
      this.#recorders[table[at + KIND]](counts, table[at + TIMES], parts as never);
    }
    table.fill(0);
    this.#numbers.clear();
    this.#values = [undefined];
    this.#events = this.#added = 0;
  }

  /** Where the event is, or where it has now been put with no count. */
  #slotOf(kind: number, a: number, b: number, c: number, d: number, e: number, f: number): number {
    const table = this.#table;
    const hash = mix(mix(mix(mix(mix(mix(mix(0, kind), a), b), c), d), e), f);
    const last = table.length - SLOT;
    for (let at = hash & last; ; at = (at + SLOT) & last) {
      if (table[at + TIMES] === 0) {
        table[at + KIND] = kind;
        table[at + 2] = a;
        table[at + 3] = b;
        table[at + 4] = c;
        table[at + 5] = d;
        table[at + 6] = e;
        table[at + 7] = f;
        return at;
      }
      const isSame =
        table[at + KIND] === kind &&
        table[at + 2] === a &&
        table[at + 3] === b &&
        table[at + 4] === c &&
        table[at + 5] === d &&
        table[at + 6] === e &&
        table[at + 7] === f;
      if (isSame) return at;
    }
  }

  #grow(): void {
    const old = this.#table;
    this.#table = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += SLOT) {
      if (old[at + TIMES] === 0) continue;
      const slot = this.#slotOf(
        old[at + KIND],
        old[at + 2],
        old[at + 3],
        old[at + 4],
        old[at + 5],
        old[at + 6],
        old[at + 7],
      );
      this.#table[slot + TIMES] = old[at + TIMES];
    }
  }
}

function mix(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, ODD_MULTIPLIER);
  return product ^ (product >>> 15);
}
