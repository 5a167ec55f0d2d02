import { refuse } from "../../base/errors.js";
import { bomLength, CR, LF } from "../../formats/bytes/bytes.js";
import type { Corpus } from "../../formats/corpus.js";

/**
 * Several inputs that go to one output in their own format. They must be alike, and must not run
 * into each other.
 */
export class Joiner {
  #signature: string | undefined;
  #lineEnds = 0;
  /** The last bytes written. */
  #tail: number[] = [];

  /** To be called as each input is opened. */
  admit({ layout, utf16 }: Corpus, file: string | undefined): void {
    const isFirst = this.#tail.length === 0;
    if (!isFirst && (layout.signature !== this.#signature || utf16)) {
      const reason = "this file cannot be joined to the one before it in its own format";
      refuse(
        "bad-format",
        reason,
        "Add --to conllu, or write each file on its own with --out-dir",
        { file },
      );
    }
    // Nothing may follow UTF-16, whose line ends are not the bytes that would be put between the
    // files.
    this.#signature = utf16 ?? layout.signature;
    this.#lineEnds = layout.lineEndsBetweenFiles;
  }

  async *append(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let follows = this.#tail.length > 0;
    for await (const chunk of chunks) {
      if (follows) yield this.#missingLineEnds();
      this.#tail = [...this.#tail, ...chunk.subarray(-4)].slice(-4);
      yield follows ? chunk.subarray(bomLength(chunk)) : chunk;
      follows = false;
    }
  }

  #missingLineEnds(): Uint8Array {
    const tail = this.#tail.filter((byte, at, all) => byte !== CR || all[at + 1] !== LF);
    const present = tail.length - 1 - tail.findLastIndex((byte) => byte !== LF && byte !== CR);
    return new Uint8Array(Math.max(0, this.#lineEnds - present)).fill(LF);
  }
}
