import type { Statement } from "../grammar/ppg/statements.js";
import { readText } from "../pipeline/node/input.js";
import { inFile } from "../tree/errors.js";

export async function loadGrammar(path: string): Promise<Statement[]> {
  const { readGrammar } = await import("../grammar/ppg/reader.js");
  const text = await readText(path);
  return inFile(path, () => readGrammar(text));
}
