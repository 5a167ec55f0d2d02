import { statementsOf } from "../file/statements.js";
import type { Formalism } from "../formalism.js";
import { taggingOf } from "../lexicon.js";
import { check } from "./check.js";
import { CompiledGrammar } from "./compiled.js";
import { SentenceGenerator } from "./generator/generator.js";
import type { InductionCounts } from "./induction/counts.js";
import { emptyInductionCounts, ruleCounter, WORDS } from "./induction/counts.js";
import { induce } from "./induction/induce.js";
import { Parser } from "./parser/parser.js";
import { readGrammar } from "./reader.js";
import type { Statement } from "./statements.js";
import { writeGrammar } from "./writer.js";

const SIZES = [
  { type: "s", key: "sRules", noun: "s-rule" },
  { type: "m", key: "mRules", noun: "m-rule" },
  { type: "lp", key: "lpRules", noun: "LP rule" },
  { type: "l", key: "lRules", noun: "l-rule" },
  { type: "word", key: "words", noun: "word" },
] as const;

/**
 * The pseudo-projective generative dependency grammar of Kahane, Nasr and Rambow (1998). terms.ts
 * defines the words that its code uses.
 */
export const PPG: Formalism<readonly Statement[], InductionCounts> = {
  name: "ppg",
  read: readGrammar,
  write: writeGrammar,
  tagging: taggingOf,
  checker(statements) {
    const grammar = new CompiledGrammar(statements);
    return (tree, maxSteps) => check(grammar, tree, maxSteps);
  },
  parser(statements) {
    const parser = new Parser(statements);
    return (words, options) => parser.parse(words, options);
  },
  generator(statements, seed) {
    const generator = new SentenceGenerator(statements, seed);
    return (maxWords) => generator.generate(maxWords);
  },
  induction: {
    emptyCounts: emptyInductionCounts,
    counter: ruleCounter,
    categories: (counts) => [...counts.words.keys()].map((word) => WORDS.read(word).category),
    induce,
    sizes: (statements) =>
      SIZES.map(({ type, key, noun }) => ({
        key,
        noun,
        size: statementsOf(statements, type).length,
      })),
  },
};
