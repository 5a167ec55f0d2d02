import { count, entry, offer, type Sample, type Tally } from "../base/counts.js";
import { hashText } from "../base/random.js";
import { categoryOf, lemmaOf, type Tagging, writeCategory } from "../patterns/category.js";
import { shortenPath } from "../patterns/generalize.js";
import { liftingPath, minimalLift } from "../tree/lift.js";
import type { TaggedTree } from "../tree/tagged-tree.js";

export const RELATION_ROLES = ["dependent", "all", "none"] as const;

/** What goes into the categories of lifting rules. */
export interface RuleCategories extends Tagging {
  /** Whose category names its relation. */
  relation: (typeof RELATION_ROLES)[number];
  lemmas: readonly string[];
}

/** A sentence, and a lifted word in it. */
export interface Example {
  /** The sentence's id, or else its first words. */
  id: string;
  word: number;
  /** Only where examples are to be drawn. */
  tree?: Pick<TaggedTree, "forms" | "upos" | "heads" | "relations">;
}

export interface Lift {
  count: number;
  /** The words that stand before their syntactic head. */
  left: number;
  examples: Sample<Example>;
}

/** Keys are categories joined by tabs: a word, then its ancestors upwards. */
export interface RuleCounts {
  /** Up to the linear head. */
  lifts: Map<string, Lift>;
  /** Every word, lifted or not: the places where a rule could apply. */
  chains: Tally;
}

export const EXAMPLES_PER_RULE = 3;
/**
 * How far up a word that is not lifted is followed. Higher lifts are too rare to be worth the
 * memory.
 */
const CHAIN_ANCESTORS = 4;
/** Longer sentences make poor figures. */
const MOST_WORDS_DRAWN = 60;
const ID_WORDS = 8;

export function emptyRuleCounts(): RuleCounts {
  return { lifts: new Map(), chains: new Map() };
}

export function countLifts(
  counts: RuleCounts,
  tree: TaggedTree,
  categories: RuleCategories,
  keepTrees = false,
): void {
  const { heads, relations } = tree;
  const linear = minimalLift(heads);
  const plain = heads.map((_, word) =>
    categoryOf(tree, word, categories, categories.lemmas.includes(lemmaOf(tree, word))),
  );
  const write = (named: boolean): string[] =>
    plain.map((category, word) =>
      writeCategory(named ? { ...category, relation: relations[word] } : category),
    );
  const asGovernor = write(categories.relation === "all").with(0, "TOP");
  const asDependent = categories.relation === "dependent" ? write(true) : asGovernor;
  let rank: number | undefined;

  for (let word = 1; word < heads.length; word++) {
    const chain = [asDependent[word]];
    let next = heads[word];
    if (linear[word] !== heads[word]) {
      const [governor, ...path] = liftingPath(heads, linear, word).map((step) => asGovernor[step]);
      chain.push(governor, ...shortenPath(path), asGovernor[linear[word]]);
      const lift = entry(counts.lifts, chain.join("\t"), () => ({
        count: 0,
        left: 0,
        examples: { capacity: EXAMPLES_PER_RULE, entries: [] },
      }));
      lift.count++;
      if (word < heads[word]) lift.left++;
      // Short sentences make the best examples.
      rank ??= heads.length + hashText(`${tree.id} ${tree.forms} ${heads}`) / 2 ** 52;
      offer(lift.examples, rank, () => exampleOf(tree, word, keepTrees));
      next = linear[word] === 0 ? -1 : heads[linear[word]];
    }
    for (; next >= 0 && chain.length <= CHAIN_ANCESTORS; next = next === 0 ? -1 : heads[next])
      chain.push(asGovernor[next]);
    count(counts.chains, chain.join("\t"));
  }
}

function exampleOf(
  { id, forms, upos, heads, relations }: TaggedTree,
  word: number,
  keepTree: boolean,
): Example {
  const name =
    id ?? forms.slice(1, ID_WORDS + 1).join(" ") + (forms.length > ID_WORDS + 1 ? " …" : "");
  return keepTree && heads.length <= MOST_WORDS_DRAWN
    ? { id: name, word, tree: { forms, upos, heads, relations } }
    : { id: name, word };
}
