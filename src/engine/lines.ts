import { InputError } from "../base/errors.js";
import { refuseEncoding } from "../formats/bytes/codec.js";
import { LINE_TOO_LONG, MAX_LINE_BYTES } from "../formats/bytes/limits.js";
import { peek } from "../formats/bytes/peek.js";
import { detectUtf16, fromUtf16 } from "../formats/bytes/utf16.js";
import { errorInSource, type Source } from "./run.js";

export interface NumberedLine {
  /** From 1. */
  line: number;
  text: string;
}

/** The lines of a text in UTF-8 or UTF-16 that are not blank, in constant memory. */
export async function* linesOf(source: Source): AsyncGenerator<NumberedLine> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let line = 1;
  let rest = "";
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      return refuseEncoding();
    }
  };
  try {
    const { verdict, chunks } = await peek(source.chunks, (start, complete) =>
      start.length >= 4 || complete ? { utf16: detectUtf16(start) } : undefined,
    );
    for await (const chunk of verdict.utf16 ? fromUtf16(chunks, verdict.utf16) : chunks) {
      const texts = decode(chunk).split("\n");
      texts[0] = rest + texts[0];
      rest = texts.pop() as string;
      for (const text of texts) {
        if (text.trim()) yield { line, text };
        line++;
      }
      if (rest.length > MAX_LINE_BYTES)
        throw new InputError({ ...LINE_TOO_LONG, remedy: "Write one line a sentence", line });
    }
    rest += decode();
    if (rest.trim()) yield { line, text: rest };
  } catch (error) {
    const isEncoding = error instanceof InputError && error.code === "bad-encoding";
    const placed = isEncoding ? new InputError({ ...error, remedy: "Save it as UTF-8" }) : error;
    throw errorInSource(placed, source, 0);
  }
}
