import { count, entry, sum, type Tally } from "../../../base/counts.js";
import type { Random } from "../../../base/random.js";
import { type Category, matches, writeCategory } from "../../../patterns/category.js";
import { STOP } from "../attachment/counts.js";
import type { CompiledGrammar } from "../compiled.js";
import type { Kind } from "../lift-path.js";
import { countOf, type Statement, type StatementOf, statementsOf } from "../statements.js";

/** Draws categories for patterns, and words for categories, by the counts of the lexicon. */
export class Vocabulary {
  readonly #grammar: CompiledGrammar;
  readonly #words = new Map<string, StatementOf<"word">[]>();
  /** From the attachment counts, if any: words by tag, and by relation and tag. */
  readonly #seen: Tally = new Map();
  readonly #choices = new Map<Category, { kind: Kind; weight: number }[]>();

  constructor(statements: readonly Statement[], grammar: CompiledGrammar) {
    this.#grammar = grammar;
    for (const word of statementsOf(statements, "word"))
      entry(this.#words, writeCategory(word.category), () => []).push(word);
    for (const stat of statementsOf(statements, "stat")) {
      const [relation, tag, side, , label] = stat.keys;
      if (stat.table !== "next" || side !== "left" || label !== STOP) continue;
      for (const key of [tag, `${relation}\t${tag}`]) count(this.#seen, key, countOf(stat));
    }
  }

  /** Undefined if the lexicon has no word for the pattern. */
  pickKind(pattern: Category, random: Random): Kind | undefined {
    const choices = entry(this.#choices, pattern, () =>
      [...this.#words.values()].flatMap((words) => {
        const { category } = words[0];
        const relations = this.#grammar
          .relationsOf(category)
          .filter((relation) => matches(pattern, { ...category, relation }));
        const share = (relation: string): number =>
          ((this.#seen.get(`${relation}\t${category.tag}`) ?? 0) + 0.001) /
          (this.#seen.get(category.tag ?? "") ?? 1);
        return relations.map((relation) => ({
          kind: this.#grammar.kindOf(category, relation),
          weight: sum(words.map(countOf)) * share(relation),
        }));
      }),
    );
    return random.pick(choices, ({ weight }) => weight)?.kind;
  }

  /** For the artificial root, "". */
  pickForm({ category }: Kind, random: Random): string {
    return (
      random.pick(
        this.#words.get(writeCategory({ ...category, relation: undefined })) ?? [],
        countOf,
      )?.form ?? ""
    );
  }
}
