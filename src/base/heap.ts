/** A queue that gives first what `compare` would sort first. */
export class Heap<T> {
  /** No entry comes after its children at 2i + 1 and 2i + 2. */
  readonly #entries: T[] = [];

  constructor(readonly compare: (a: T, b: T) => number) {}

  push(value: T): void {
    const entries = this.#entries;
    let slot = entries.length;
    for (; slot > 0 && this.compare(entries[(slot - 1) >> 1], value) > 0; slot = (slot - 1) >> 1) {
      entries[slot] = entries[(slot - 1) >> 1];
    }
    entries[slot] = value;
  }

  pop(): T | undefined {
    const { compare } = this;
    const entries = this.#entries;
    const first = entries[0];
    const value = entries.pop();
    if (value === undefined || entries.length === 0) return value;
    let slot = 0;
    for (let child = 1; child < entries.length; child = 2 * slot + 1) {
      if (child + 1 < entries.length && compare(entries[child + 1], entries[child]) < 0) child++;
      if (compare(entries[child], value) >= 0) break;
      entries[slot] = entries[child];
      slot = child;
    }
    entries[slot] = value;
    return first;
  }
}
