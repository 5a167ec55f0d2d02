import { count, entry, sum, type Tally } from "../../../base/counts.js";
import type { Random } from "../../../base/random.js";
import { type Category, matches, writeCategory } from "../../../patterns/category.js";
import { STOP, tagKey } from "../attachment/counts.js";
import type { CompiledGrammar } from "../compiled.js";
import {
  countOf,
  type Statement,
  type StatementOf,
  statementsOf,
  statRows,
} from "../statements.js";
import type { Nonterminal } from "../terms.js";

/** Keeps a relation possible for a tag that it was never seen with. */
const UNSEEN_COUNT = 0.001;

/** Draws categories for patterns, and words for categories, by the counts of the lexicon. */
export class WordPicker {
  readonly #grammar: CompiledGrammar;
  readonly #words = new Map<string, StatementOf<"word">[]>();
  /** From the attachment counts, if any: words by tag, and by relation and tag. */
  readonly #seen: Tally = new Map();
  readonly #choices = new Map<Category, { symbol: Nonterminal; weight: number }[]>();

  constructor(statements: readonly Statement[], grammar: CompiledGrammar) {
    this.#grammar = grammar;
    for (const word of statementsOf(statements, "word"))
      entry(this.#words, writeCategory(word.category), () => []).push(word);
    for (const { headRelation, headTag, side, label, count: times } of statRows(
      statements,
      "next",
    )) {
      // Each word stops once on its left.
      if (side !== "left" || label !== STOP) continue;
      for (const key of [headTag, `${headRelation}\t${headTag}`]) count(this.#seen, key, times);
    }
  }

  /** Undefined if the lexicon has no word for the pattern. */
  pickNonterminal(pattern: Category, random: Random): Nonterminal | undefined {
    const choices = entry(this.#choices, pattern, () =>
      [...this.#words.values()].flatMap((words) => {
        const { category } = words[0];
        const relations = this.#grammar
          .relationsOf(category)
          .filter((relation) => matches(pattern, { ...category, relation }));
        const share = (relation: string): number =>
          ((this.#seen.get(`${relation}\t${category.tag}`) ?? 0) + UNSEEN_COUNT) /
          (this.#seen.get(tagKey(category)) ?? 1);
        return relations.map((relation) => ({
          symbol: this.#grammar.nonterminalOf(category, relation),
          weight: sum(words.map(countOf)) * share(relation),
        }));
      }),
    );
    return random.pick(choices, ({ weight }) => weight)?.symbol;
  }

  /** For the artificial root, "". */
  pickForm({ category }: Nonterminal, random: Random): string {
    return (
      random.pick(
        this.#words.get(writeCategory({ ...category, relation: undefined })) ?? [],
        countOf,
      )?.form ?? ""
    );
  }
}
