import { compareText, count, type Tally } from "../../../base/counts.js";
import type { KeyOf } from "../../../base/record-keys.js";
import { RecordKeys } from "../../../base/record-keys.js";
import { writeCategory } from "../../../patterns/category.js";
import { shortenPath } from "../../../patterns/generalize.js";
import { wordCategories, writeDependent } from "../../../patterns/word-category.js";
import { dependentsOf } from "../../../tree/heads.js";
import { derivableLift, linearPath } from "../../../tree/lift.js";
import { baseRelation, type TaggedTree } from "../../../tree/tagged-tree.js";
import type { InductionOptions } from "../../formalism.js";
import type { Stat } from "../attachment/counts.js";
import { countAttachments, sideOf } from "../attachment/counts.js";
import { MOST_ARGUMENTS } from "../statements.js";
import type { Side } from "../terms.js";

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

// In these records every word is a written category.

/** A form that holds a tab is in several pieces. */
export interface Word {
  category: string;
  form: readonly string[];
}
/** A head and its arguments. The first root is the argument of TOP. */
export interface Frame {
  head: string;
  dependents: readonly string[];
}
export interface Arc {
  head: string;
  dependent: string;
}
/** One linear dependent, or two that are neighbours, left to right. */
export interface Neighbours {
  head: string;
  side: Side;
  dependents: readonly string[];
}
export interface SeenLift {
  linearGovernor: string;
  dependent: string;
  governor: string;
  /** The words between the two governors, downwards. */
  path: readonly string[];
}

export const WORDS = new RecordKeys<Word>(["category"], "form");
export const FRAMES = new RecordKeys<Frame>(["head"], "dependents");
export const ARCS = new RecordKeys<Arc>(["head", "dependent"]);
export const NEIGHBOURS = new RecordKeys<Neighbours>(["head", "side"], "dependents");
export const LIFTS = new RecordKeys<SeenLift>(["linearGovernor", "dependent", "governor"], "path");

export interface InductionCounts {
  sentences: number;
  words: Tally<KeyOf<Word>>;
  frames: Tally<KeyOf<Frame>>;
  modifiers: Tally<KeyOf<Arc>>;
  /** Every syntactic arc, with the dependent as its relation alone. */
  arcs: Tally<KeyOf<Arc>>;
  orders: Tally<KeyOf<Neighbours>>;
  lifts: Tally<KeyOf<SeenLift>>;
  stats: Tally<KeyOf<Stat>>;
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
  const words = wordCategories(tree, options);
  const asDependent = (word: number, withTag: boolean): string =>
    writeDependent(relations[word], withTag ? words[word].category.tag : undefined);
  const inDetail = (word: number): string =>
    writeDependent(
      relations[word],
      words[word].category.tag,
      freeOrder ? words[word].lemma : undefined,
    );
  const isArgument = (word: number): boolean =>
    options.arguments.includes(relations[word]) ||
    options.arguments.includes(baseRelation(relations[word]));
  const linearDependents = dependentsOf(linear);
  counts.sentences++;

  for (const [governor, dependents] of dependentsOf(heads).entries()) {
    const head = words[governor].tag;
    const isTop = governor === 0;
    if (!isTop)
      count(
        counts.words,
        WORDS.writeAnew({ category: words[governor].written, form: [tree.forms[governor]] }),
      );
    const frame = isTop
      ? dependents.slice(0, 1)
      : dependents.filter(isArgument).slice(0, MOST_ARGUMENTS);
    const written = frame.map((word) => asDependent(word, dependentTags || isTop));
    count(counts.frames, FRAMES.write({ head, dependents: written.sort(compareText) }));
    for (const word of dependents) {
      count(counts.arcs, ARCS.write({ head, dependent: asDependent(word, false) }));
      if (!frame.includes(word))
        count(counts.modifiers, ARCS.write({ head, dependent: asDependent(word, dependentTags) }));
    }
    let before: number | undefined;
    for (const word of linearDependents[governor]) {
      const side = sideOf(governor, word);
      const neighbours =
        freeOrder || before === undefined || sideOf(governor, before) !== side
          ? [inDetail(word)]
          : [inDetail(before), inDetail(word)];
      count(counts.orders, NEIGHBOURS.write({ head, side, dependents: neighbours }));
      before = word;
    }
  }
  const inFull = (word: number): string => (word === 0 ? words[0].tag : asDependent(word, true));
  for (let word = 1; word < heads.length; word++) {
    if (linear[word] === heads[word]) continue;
    const [governor, ...upwards] = linearPath(heads, linear, word).map(inFull);
    const dependent = writeCategory({ ...words[word].category, relation: relations[word] });
    const path = shortenPath(upwards.reverse());
    count(
      counts.lifts,
      LIFTS.write({ linearGovernor: inFull(linear[word]), dependent, governor, path }),
    );
  }
  countAttachments(counts.stats, tree, linear, words);
}
