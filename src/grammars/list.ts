import { DTG } from "./dtg/formalism.js";
import type { Formalism } from "./formalism.js";
import { PERFORMANCE } from "./performance/formalism.js";
import { PPG } from "./ppg/formalism.js";
import { UNSCRAMBLING } from "./unscrambling/formalism.js";

/** A file that names no formalism is of the first. */
const FORMALISMS: readonly Formalism[] = [PPG, DTG, UNSCRAMBLING, PERFORMANCE];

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

/** Warnings of names that look misspelt. */
export function typosOf({ formalism, content }: StoredGrammar): string[] {
  return formalismNamed(formalism)
    .typos(content)
    .map(({ line, message }) => `line ${line}: ${message}`);
}

/** Makes something of a grammar once, however often it is asked for. */
function remembered<T>(
  make: (formalism: Formalism, content: unknown) => T,
): (grammar: StoredGrammar) => T {
  const made = new WeakMap<StoredGrammar, T>();
  return (grammar) => {
    if (!made.has(grammar))
      made.set(grammar, make(formalismNamed(grammar.formalism), grammar.content));
    return made.get(grammar) as T;
  };
}

export const parserOf = remembered((formalism, content) => formalism.parser(content));
export const checkerOf = remembered((formalism, content) => formalism.checker(content));

export function writeStoredGrammar({ formalism, content }: StoredGrammar): string {
  return formalismNamed(formalism).write(content);
}
