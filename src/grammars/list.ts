import type { Formalism } from "./formalism.js";
import { PPG } from "./ppg/formalism.js";

/** A file that names no formalism is of the first. */
const FORMALISMS: readonly Formalism[] = [PPG];

/** A grammar of any formalism, as plain data. */
export interface StoredGrammar {
  formalism: string;
  content: unknown;
}

export function formalismNamed(name: string | undefined): Formalism {
  return FORMALISMS.find((formalism) => formalism.name === name) ?? FORMALISMS[0];
}

/** Tells the formalism from the first word that is in no comment. */
export function readStoredGrammar(text: string): StoredGrammar {
  const formalism = formalismNamed(/^[ \t\ufeff]*(\w+)/m.exec(text)?.[1]);
  return { formalism: formalism.name, content: formalism.read(text) };
}

export function writeStoredGrammar({ formalism, content }: StoredGrammar): string {
  return formalismNamed(formalism).write(content);
}
