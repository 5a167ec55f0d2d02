import type { Problem } from "../../base/errors.js";

const MEBIBYTE = 1 << 20;
export const MAX_LINE_BYTES = 4 * MEBIBYTE;
export const MAX_SENTENCE_BYTES = 16 * MEBIBYTE;

export const LINE_TOO_LONG: Problem = {
  code: "over-limit",
  reason: `the line is past the limit of ${MAX_LINE_BYTES / MEBIBYTE} MiB`,
  remedy: "Check that this is a treebank, with one word a line",
};

export const SENTENCE_TOO_LONG: Problem = {
  code: "over-limit",
  reason: `no sentence ends within the limit of ${MAX_SENTENCE_BYTES / MEBIBYTE} MiB`,
  remedy: "Check that this is a treebank, and split long documents into sentences",
};
