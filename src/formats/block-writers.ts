import { InputError } from "../tree/errors.js";
import { applyPatches, concatBytes, isLineEnd, NO_BYTES, type Patch } from "./bytes.js";
import { writeConllu } from "./conllu-writer.js";
import type { Edit, Sentence } from "./sentence.js";

/** Nothing, the input with the edits made, or CoNLL-U. */
export type OutputKind = "none" | "same" | "conllu";

/** Builds the output of one block. `keep` and `skip` are for bad sentences. */
interface Writer {
  write(sentence: Sentence, edits: readonly Edit[] | undefined): void;
  keep(sentence: Sentence): void;
  skip(sentence: Sentence): void;
  finish(end: number): Uint8Array;
}

const ignore = (): void => undefined;
const utf8 = new TextEncoder();

export const WRITERS: Record<OutputKind, (bytes: Uint8Array) => Writer> = {
  none: () => ({ write: ignore, keep: ignore, skip: ignore, finish: () => NO_BYTES }),

  same(bytes) {
    const patches: Patch[] = [];
    return {
      write(sentence, edits) {
        if (!edits) return;
        for (const patch of edits.map((edit) => sentence.patch(edit))) {
          // Columns may come in any order, so a patch may belong before the last few.
          let at = patches.length;
          for (; at > 0 && patches[at - 1].start > patch.start; at--) patches[at] = patches[at - 1];
          patches[at] = patch;
        }
      },
      keep: ignore,
      skip: (sentence) => patches.push(sentence.removal()),
      finish: (end) => applyPatches(bytes, patches, end),
    };
  },

  conllu(bytes) {
    const parts: Uint8Array[] = [];
    const write: Writer["write"] = (sentence, edits) => {
      parts.push(utf8.encode(writeConllu(sentence.conlluLines(), edits)));
    };
    return {
      write,
      keep(sentence) {
        try {
          if (sentence.hasSoundLines) return write(sentence, undefined);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
        // What cannot be converted is kept as it stands.
        const raw = bytes.subarray(sentence.start, sentence.end);
        parts.push(raw.subarray(0, raw.findLastIndex((byte) => !isLineEnd(byte)) + 1), utf8.encode("\n\n"));
      },
      skip: ignore,
      finish: () => concatBytes(parts),
    };
  },
};
