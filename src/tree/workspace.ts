/**
 * Arrays that one algorithm uses for sentence after sentence. Allocating them anew would cost as
 * much as the work.
 */
export class Workspace<Name extends string> {
  readonly #names: readonly Name[];
  #capacity = 0;
  #arrays = {} as Record<Name, Int32Array>;

  constructor(...names: Name[]) {
    this.#names = names;
  }

  /** At least this long, of unknown content, and the caller's until the next call. */
  arrays(length: number): Record<Name, Int32Array> {
    if (length > this.#capacity) {
      this.#capacity = Math.max(512, 2 * length);
      this.#arrays = Object.fromEntries(
        this.#names.map((name) => [name, new Int32Array(this.#capacity)]),
      ) as never;
    }
    return this.#arrays;
  }
}
