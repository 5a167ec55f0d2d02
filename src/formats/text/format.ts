import { InputError } from "../../base/errors.js";
import { ByteQueue } from "../bytes/buffers.js";
import { binaryText, bomLength, isLineEnd, TAB } from "../bytes/bytes.js";
import { LINE_TOO_LONG, MAX_LINE_BYTES } from "../bytes/limits.js";
import { detectFormat } from "../table/detect.js";

/**
 * As `detectFormat`, but text of no known table format is "text". A tab is the sign of a broken
 * table, which deserves its error.
 */
export function detectFormatOrText(
  start: Uint8Array,
  complete: boolean,
): ReturnType<typeof detectFormat> | "text" {
  try {
    return detectFormat(start, complete, "auto");
  } catch (error) {
    const isUnknown = error instanceof InputError && error.code === "bad-format";
    if (isUnknown && !start.subarray(0, 4096).some((byte) => byte <= TAB)) return "text";
    throw error;
  }
}

/**
 * Tokenized text, one sentence a line, as CoNLL-U with only ID and FORM. The encoding is left as it
 * is.
 */
export async function* plainTextToConllu(
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const queue = new ByteQueue();
  for await (const chunk of chunks) {
    queue.append(chunk);
    yield convert(queue.take(queue.bytes.findLastIndex(isLineEnd) + 1));
    if (queue.length > MAX_LINE_BYTES)
      throw new InputError({ ...LINE_TOO_LONG, remedy: "Put each sentence on a line of its own" });
  }
  yield convert(queue.bytes);
}

function convert(bytes: Uint8Array): Uint8Array {
  const sentences = binaryText(bytes.subarray(bomLength(bytes)))
    .split(/[\r\n]/)
    .map((line) => line.split(/[ \t]+/).filter(Boolean))
    .filter((forms) => forms.length > 0)
    .map(
      (forms) =>
        `# text = ${forms.join(" ")}\n${forms.map((form, index) => `${index + 1}\t${form}${"\t_".repeat(8)}\n`).join("")}\n`,
    );
  return Uint8Array.from(sentences.join(""), (character) => character.charCodeAt(0));
}
