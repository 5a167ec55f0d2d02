import { inFile } from "../base/errors.js";
import type { StoredGrammar } from "../operations/grammar.js";
import { readText } from "../operations/node/io.js";

export async function loadGrammar(path: string): Promise<StoredGrammar> {
  const { readStoredGrammar } = await import("../operations/grammar.js");
  const text = await readText(path);
  return inFile(path, () => readStoredGrammar(text));
}
