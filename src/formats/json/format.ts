import { binaryText, bomLength, SPACE } from "../bytes/bytes.js";
import type { Format, Layout } from "../format.js";

/**
 * `{"`, `{}`, `[[`, `[{` or `[]`, with any white space. Tokenized text may start with a bracket
 * too.
 */
const JSON_START = /^\s*(?:\{\s*["}]|\[\s*[[{\]])/;
const FIRST_LOOK = 4096;

const LAYOUT: Layout = {
  note: undefined,
  extraColumns: [],
  signature: "json",
  lineEndsBetweenFiles: 1,
  async *blocks(chunks, codec) {
    yield* (await import("./blocks.js")).jsonBlocks(chunks, codec);
  },
};

function startsLikeJson(start: Uint8Array): boolean {
  const first = start.findIndex((byte, at) => byte > SPACE && at >= bomLength(start));
  return first >= 0 && JSON_START.test(binaryText(start.subarray(first, first + FIRST_LOOK)));
}

/** JSON and JSON Lines. */
export const JSON_FORMAT = {
  family: "json",
  names: ["json"] as const,
  recognize(start, _, { name, plainText }) {
    if (plainText === "forced") return undefined;
    return name === "json" || (name === "auto" && startsLikeJson(start)) ? LAYOUT : undefined;
  },
} satisfies Format;
