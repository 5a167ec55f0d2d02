/** A queue of numbers that gives the smallest first. */
export class MinHeap {
  /** No entry is greater than its children at 2i + 1 and 2i + 2. */
  readonly #entries: number[] = [];

  push(value: number): void {
    const entries = this.#entries;
    let slot = entries.length;
    for (; slot > 0 && entries[(slot - 1) >> 1] > value; slot = (slot - 1) >> 1) {
      entries[slot] = entries[(slot - 1) >> 1];
    }
    entries[slot] = value;
  }

  pop(): number | undefined {
    const entries = this.#entries;
    const smallest = entries[0];
    const value = entries.pop();
    if (value === undefined || entries.length === 0) return value;
    let slot = 0;
    for (let child = 1; child < entries.length; child = 2 * slot + 1) {
      if (child + 1 < entries.length && entries[child + 1] < entries[child]) child++;
      if (entries[child] >= value) break;
      entries[slot] = entries[child];
      slot = child;
    }
    entries[slot] = value;
    return smallest;
  }
}
