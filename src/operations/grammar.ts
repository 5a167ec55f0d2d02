import { type InputOptions, Run } from "../engine/run.js";
import { type Input, sourceOf, textOf } from "../engine/source.js";
import { induce } from "../grammars/ppg/induction/induce.js";
import { readGrammar } from "../grammars/ppg/reader.js";
import type { Statement } from "../grammars/ppg/statements.js";
import { writeGrammar } from "../grammars/ppg/writer.js";
import { generateConllu } from "./generate.js";
import {
  type GenerateOptions,
  type GrammarParseOptions,
  type InduceOptions,
  inductionOptions,
} from "./grammar-options.js";
import { checkTask, type Rejection } from "./tasks/check.js";
import { induceTask } from "./tasks/induce.js";
import { parseTaskFor } from "./tasks/parse.js";

/** A pseudo-projective generative dependency grammar. */
export class Grammar {
  readonly #statements: readonly Statement[];

  private constructor(statements: readonly Statement[]) {
    this.#statements = statements;
  }

  /** From the text of a .ppg file. */
  static read(text: string): Grammar {
    return new Grammar(readGrammar(text));
  }

  static async induce(
    treebank: Input,
    options: InduceOptions & InputOptions = {},
  ): Promise<Grammar> {
    const resolved = inductionOptions(options);
    const { counts } = await new Run(induceTask(resolved), "none", options).drain(
      sourceOf(treebank),
    );
    return new Grammar(induce(counts, resolved));
  }

  /** The text of a .ppg file, with all comments. */
  toString(): string {
    return writeGrammar(this.#statements);
  }

  /** Which trees the grammar licenses, and why not the others. */
  async check(
    treebank: Input,
    options: InputOptions = {},
  ): Promise<{ sentences: number; licensed: number; rejected: Rejection[] }> {
    const rejected: Rejection[] = [];
    const run = new Run(checkTask(this.#statements), "none", {
      ...options,
      onRemark: (remark) => rejected.push(remark as Rejection),
    });
    const { sentences, licensed } = (await run.drain(sourceOf(treebank))).counts;
    return { sentences, licensed, rejected };
  }

  /** Parses tagged sentences or tokenized text into CoNLL-U. */
  async parse(input: Input, options: GrammarParseOptions & InputOptions = {}): Promise<string> {
    return textOf(
      new Run(parseTaskFor(this.#statements, options), "conllu", options).over(sourceOf(input)),
    );
  }

  /** Random sentences as CoNLL-U, the same for the same seed. */
  generate(options: GenerateOptions = {}): string {
    return [...generateConllu(this.#statements, options)].join("");
  }
}
