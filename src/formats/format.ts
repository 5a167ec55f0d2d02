import type { Block } from "./block.js";
import type { Codec } from "./bytes/codec.js";

/** What a format answers while it has seen too few bytes to tell. */
export const UNDECIDED = "undecided";

/** What the user and the task say of an input. */
export interface FormatRequest {
  /** The value of `--format`. */
  name: string;
  /** Whether the task takes tokenized text, or insists on it. */
  plainText: "allowed" | "forced" | undefined;
}

/** How one file is laid out. */
export interface Layout {
  /** A choice that the user may want to make otherwise. */
  note: string | undefined;
  /** What the file holds that has no place in CoNLL-U. */
  extraColumns: readonly string[];
  /** Files of one signature can be joined in their own format. */
  signature: string;
  /** The line ends that must stand between two such files. */
  lineEndsBetweenFiles: number;
  blocks(chunks: AsyncIterable<Uint8Array>, codec: Codec): AsyncGenerator<Block>;
}

/**
 * A family of formats. To add one, implement this in a folder of its own and name it in list.ts.
 */
export interface Format<Details = unknown> {
  family: string;
  /** The values of `--format` that choose it. */
  names: readonly string[];
  /**
   * Undefined if the file is of another family. `complete` says that `start` is the whole file.
   * Once there is an answer, more bytes must not change it.
   */
  recognize(
    start: Uint8Array,
    complete: boolean,
    request: FormatRequest,
  ): Layout | typeof UNDECIDED | undefined;
  /** Makes a portable block of this family again, on another thread. */
  reopen?(bytes: Uint8Array, details: Details, codec: Codec): Promise<Block>;
}
