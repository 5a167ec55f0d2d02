/**
 * UTF-16 is read as UTF-8 and turned back on output. A byte-order mark makes the trip as an
 * ordinary character.
 */
import { refuse } from "../../base/errors.js";

export type Utf16 = "utf-16le" | "utf-16be";

/**
 * By the byte-order mark, or by the zero bytes of the ASCII characters that every format starts
 * with.
 */
export function detectUtf16(start: Uint8Array): Utf16 | undefined {
  const [a, b, c, d] = start;
  if (
    (a === 0xff && b === 0xfe && c === 0 && d === 0) ||
    (a === 0 && b === 0 && c === 0xfe && d === 0xff)
  ) {
    refuse("bad-encoding", "the file is in UTF-32", "Convert it first: iconv -f utf-32 -t utf-8");
  }
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return undefined;
}

export async function* fromUtf16(
  chunks: AsyncIterable<Uint8Array>,
  encoding: Utf16,
): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const encoder = new TextEncoder();
  const convert = (chunk?: Uint8Array): Uint8Array => {
    try {
      return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      return refuse(
        "bad-encoding",
        "the UTF-16 text is damaged or cut off",
        "Save or copy the file again",
      );
    }
  };
  for await (const chunk of chunks) yield convert(chunk);
  yield convert();
}

/** `utf8` must hold whole characters, as a block of sentences does. */
export function toUtf16(utf8: Uint8Array, encoding: Utf16): Uint8Array {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(utf8);
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++)
    view.setUint16(2 * i, text.charCodeAt(i), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}
