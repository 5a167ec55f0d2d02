import { inFile } from "../base/errors.js";
import type { StoredGrammar } from "../operations/grammar.js";
import { readText } from "../operations/node/io.js";
import { say } from "./messages.js";

export async function loadGrammar(path: string): Promise<StoredGrammar> {
  const { readStoredGrammar, typosOf } = await import("../operations/grammar.js");
  const text = await readText(path);
  const grammar = inFile(path, () => readStoredGrammar(text));
  say(...typosOf(grammar).map((typo) => `warning: ${path}: ${typo}.`));
  return grammar;
}
