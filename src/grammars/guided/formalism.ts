import type { Syntax } from "../file/reader.js";
import { readLines } from "../file/reader.js";
import type { LineOf } from "../file/statements.js";
import { writeLines } from "../file/writer.js";
import type { Formalism } from "../formalism.js";
import { taggingOf } from "../lexicon.js";
import type { ChartParser } from "./chart-parser.js";
import { guidedChecker } from "./checker.js";
import { guidedGenerator } from "./generator.js";
import { guidedParser } from "./parser.js";

/** All of a `Formalism` but induction, from its syntax and its chart parser. */
export function guidedFormalism<Own extends { type: string }>(
  syntax: Syntax<Own>,
  compile: (grammar: readonly LineOf<Own>[]) => ChartParser,
): Pick<
  Formalism<readonly LineOf<Own>[]>,
  "name" | "read" | "write" | "tagging" | "checker" | "parser" | "generator"
> {
  return {
    name: syntax.name,
    read: (text) => readLines(text, syntax),
    write: (grammar) => writeLines(grammar),
    tagging: taggingOf,
    checker: (grammar) => guidedChecker(grammar, compile(grammar)),
    parser: (grammar) => guidedParser(grammar, compile(grammar)),
    generator: (grammar, seed) => guidedGenerator(grammar, compile(grammar), seed),
  };
}
