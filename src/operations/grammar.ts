import type { Place } from "../base/errors.js";
import { carryOut, StreamInputs } from "../engine/inputs.js";
import type { InputOptions } from "../engine/run.js";
import { type Input, textOf } from "../engine/source.js";
import type { StoredGrammar } from "../grammars/list.js";
import { readStoredGrammar, writeStoredGrammar } from "../grammars/list.js";
import type { CheckOptions, Rejection } from "./grammar-check.js";
import { isRefused, planCheck } from "./grammar-check.js";
import type { GenerateOptions } from "./grammar-generate.js";
import { generateConllu } from "./grammar-generate.js";
import type { InduceOptions } from "./grammar-induce.js";
import { planInduction } from "./grammar-induce.js";
import type { GrammarParseOptions } from "./grammar-parse.js";
import { planParse } from "./grammar-parse.js";

/** A pseudo-projective generative dependency grammar. */
export class Grammar {
  readonly #stored: StoredGrammar;

  private constructor(stored: StoredGrammar) {
    this.#stored = stored;
  }

  /** From the text of a .ppg file. */
  static read(text: string): Grammar {
    return new Grammar(readStoredGrammar(text));
  }

  static async induce(
    treebank: Input,
    options: InduceOptions & InputOptions = {},
  ): Promise<Grammar> {
    const inputs = new StreamInputs(treebank, options);
    const { grammar } = await carryOut(inputs, await planInduction(inputs, options));
    return new Grammar(grammar);
  }

  /** The text of a .ppg file, with all comments. */
  toString(): string {
    return writeStoredGrammar(this.#stored);
  }

  /** Which trees the grammar licenses, and why not the others. */
  async check(
    treebank: Input,
    options: CheckOptions & InputOptions = {},
  ): Promise<{ sentences: number; licensed: number; undecided: number; rejected: Rejection[] }> {
    const remarks: Rejection[] = [];
    const onRemark = (remark: Place): number => remarks.push(remark as Rejection);
    const inputs = new StreamInputs(treebank, { ...options, onRemark });
    const { sentences, licensed, undecided } = await carryOut(
      inputs,
      await planCheck(this.#stored, options),
    );
    return { sentences, licensed, undecided, rejected: remarks.filter(isRefused) };
  }

  /** Parses tagged sentences or tokenized text into CoNLL-U. */
  async parse(input: Input, options: GrammarParseOptions & InputOptions = {}): Promise<string> {
    return textOf(new StreamInputs(input, options).rewrite(await planParse(this.#stored, options)));
  }

  /** Random sentences as CoNLL-U, the same for the same seed. */
  generate(options: GenerateOptions = {}): string {
    return [...generateConllu(this.#stored, options)].join("");
  }
}

export {
  formalismNamed,
  readStoredGrammar,
  type StoredGrammar,
  writeStoredGrammar,
} from "../grammars/list.js";
