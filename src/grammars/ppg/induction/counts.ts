import { compareText, count, type Tally } from "../../../base/counts.js";
import {
  type Category,
  LEMMA,
  makeCategory,
  TOP,
  writeCategory,
} from "../../../patterns/category.js";
import { shortenPath } from "../../../patterns/generalize.js";
import { dependentsOf } from "../../../tree/heads.js";
import { derivableLift, linearPath } from "../../../tree/lift.js";
import { baseRelation, type TaggedTree } from "../../../tree/tagged-tree.js";
import { countAttachments, sideOf } from "../attachment/counts.js";
import { type GrammarTagging, taggedCategory } from "../lexicon.js";
import { MOST_ARGUMENTS } from "../statements.js";

export interface InductionOptions extends GrammarTagging {
  /** The relations that s-rules introduce, each with its subtypes; all others come by m-rules. */
  arguments: readonly string[];
  /** An index into GENERALITY. */
  generalize: number;
}

/**
 * What each value of `generalize` means; a higher one licenses more unseen trees, good and bad. A
 * place or a lift that at least the given share of a relation's words have gets a general rule, and
 * a rarer one a rule for just what was seen.
 */
export const GENERALITY = [
  { dependentTags: true, freeOrder: false, usualPlace: 1, usualLift: 1 },
  { dependentTags: false, freeOrder: true, usualPlace: 0.1, usualLift: 0.07 },
  { dependentTags: false, freeOrder: true, usualPlace: 0.01, usualLift: 0.02 },
  { dependentTags: false, freeOrder: true, usualPlace: 0, usualLift: 0 },
];

/** Keys are written categories and other parts, joined by tabs. */
export interface InductionCounts {
  sentences: number;
  /** Category, form. */
  words: Tally;
  /** Head, its arguments. The first root is the argument of TOP. */
  frames: Tally;
  /** Head, modifier. */
  modifiers: Tally;
  /** Head, the relation of a syntactic dependent. */
  arcs: Tally;
  /** Head, side, and a linear dependent or two neighbouring ones, left to right. */
  orders: Tally;
  /**
   * Linear governor, dependent, syntactic governor, and the path between the governors downwards.
   */
  lifts: Tally;
  /** Table, keys. */
  stats: Tally;
}

export function emptyInductionCounts(): InductionCounts {
  return {
    sentences: 0,
    words: new Map(),
    frames: new Map(),
    modifiers: new Map(),
    arcs: new Map(),
    orders: new Map(),
    lifts: new Map(),
    stats: new Map(),
  };
}

export function countRules(
  counts: InductionCounts,
  tree: TaggedTree,
  options: InductionOptions,
): void {
  const { heads, relations } = tree;
  const linear = derivableLift(heads);
  const { dependentTags, freeOrder } = GENERALITY[options.generalize];
  const categories = heads.map(
    (_, word): Category => (word === 0 ? makeCategory(TOP) : taggedCategory(tree, word, options)),
  );
  const tags = categories.map(({ tag }) => writeCategory(makeCategory(tag)));
  const asDependent = (word: number, withTag: boolean): string =>
    writeCategory(makeCategory(withTag ? categories[word].tag : undefined, [], relations[word]));
  const inDetail = (word: number): string => {
    const { tag, features } = categories[word];
    return writeCategory(
      makeCategory(
        tag,
        features.filter(([name]) => freeOrder && name === LEMMA),
        relations[word],
      ),
    );
  };
  const isArgument = (word: number): boolean =>
    options.arguments.includes(relations[word]) ||
    options.arguments.includes(baseRelation(relations[word]));
  const linearDependents = dependentsOf(linear);
  counts.sentences++;

  for (const [head, dependents] of dependentsOf(heads).entries()) {
    if (head > 0) count(counts.words, `${writeCategory(categories[head])}\t${tree.forms[head]}`);
    const frame =
      head === 0 ? dependents.slice(0, 1) : dependents.filter(isArgument).slice(0, MOST_ARGUMENTS);
    count(
      counts.frames,
      [
        tags[head],
        ...frame.map((word) => asDependent(word, dependentTags || head === 0)).sort(compareText),
      ].join("\t"),
    );
    for (const word of dependents)
      if (!frame.includes(word))
        count(counts.modifiers, `${tags[head]}\t${asDependent(word, dependentTags)}`);

    for (const word of dependents) count(counts.arcs, `${tags[head]}\t${asDependent(word, false)}`);

    for (const side of ["left", "right"]) {
      const symbols = linearDependents[head]
        .filter((word) => sideOf(head, word) === side)
        .map(inDetail);
      for (const index of symbols.keys()) {
        count(
          counts.orders,
          [
            tags[head],
            side,
            ...symbols.slice(freeOrder || index === 0 ? index : index - 1, index + 1),
          ].join("\t"),
        );
      }
    }
  }
  for (let word = 1; word < heads.length; word++) {
    if (linear[word] === heads[word]) continue;
    const inFull = (step: number): string => (step === 0 ? "TOP" : asDependent(step, true));
    const [governor, ...path] = linearPath(heads, linear, word).map(inFull);
    const dependent = writeCategory({ ...categories[word], relation: relations[word] });
    count(
      counts.lifts,
      [inFull(linear[word]), dependent, governor, ...shortenPath(path.reverse())].join("\t"),
    );
  }
  countAttachments(counts.stats, tree, linear, categories);
}
