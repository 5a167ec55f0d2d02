import { inFile } from "../base/errors.js";
import { readText } from "../engine/node/input.js";
import type { Statement } from "../grammars/ppg/statements.js";

export async function loadGrammar(path: string): Promise<Statement[]> {
  const { readGrammar } = await import("../grammars/ppg/reader.js");
  const text = await readText(path);
  return inFile(path, () => readGrammar(text));
}
