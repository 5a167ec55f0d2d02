import { compareText, count, entry, type Tally } from "../../../base/counts.js";
import { EventCounter, plainNumber } from "../../../base/event-counter.js";
import type { KeyOf } from "../../../base/record-keys.js";
import { RecordKeys } from "../../../base/record-keys.js";
import type { Category } from "../../../patterns/category.js";
import { LEMMA, makeCategory, writeCategory } from "../../../patterns/category.js";
import { shortenPath } from "../../../patterns/generalize.js";
import type { WordCategory } from "../../../patterns/word-category.js";
import { WordCategories } from "../../../patterns/word-category.js";
import { dependentsOf } from "../../../tree/heads.js";
import { derivableLift, liftedWords, linearPath } from "../../../tree/lift.js";
import { isProjectiveForest } from "../../../tree/projectivity.js";
import { baseRelation } from "../../../tree/tagged-tree.js";
import type { CategoryNumbers, NumberedTree, Stat } from "../../attachment/counts.js";
import { attachmentCounter, sideOf, tagKey } from "../../attachment/counts.js";
import { MOST_ARGUMENTS } from "../../file/statements.js";
import type { InductionOptions, Side, TreeCounter } from "../../formalism.js";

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

type Tag = Category["tag"];

/** Writes `NOUN`, `obj:_`, `obj:NOUN` or `obj:NOUN[lemma=it]`. */
function written(tag: Tag, relation?: string, lemma?: string): string {
  return writeCategory(makeCategory(tag, lemma === undefined ? [] : [[LEMMA, lemma]], relation));
}

function countLifts(
  counts: InductionCounts,
  { tree: { heads, relations }, linear, words }: NumberedTree,
): void {
  const inFull = (word: number): string =>
    written(words[word].category.tag, word === 0 ? undefined : relations[word]);
  for (const word of liftedWords(heads, linear)) {
    const [governor, ...upwards] = linearPath(heads, linear, word).map(inFull);
    const dependent = writeCategory({ ...words[word].category, relation: relations[word] });
    const path = shortenPath(upwards.reverse());
    count(
      counts.lifts,
      LIFTS.write({ linearGovernor: inFull(linear[word]), dependent, governor, path }),
    );
  }
}

export function ruleCounter(options: InductionOptions): TreeCounter<InductionCounts> {
  const { dependentTags, freeOrder } = GENERALITY[options.generalize];
  const categories = new WordCategories(options);
  const counter = new EventCounter<InductionCounts>();
  const { numberOf } = counter;
  const countAttachments = attachmentCounter(counter);
  const isArgument = (relation: string): boolean =>
    options.arguments.includes(relation) || options.arguments.includes(baseRelation(relation));

  const wordEvent = counter.event(({ words }, times, [category, form]: string[]) =>
    count(words, WORDS.write({ category, form: [form] }), times),
  );
  const arcEvent = counter.event(
    (
      { arcs, modifiers },
      times,
      [headTag, relation, tag, isModifier]: [Tag, string, Tag, number],
    ) => {
      const head = written(headTag);
      count(arcs, ARCS.write({ head, dependent: written(undefined, relation) }), times);
      if (isModifier)
        count(modifiers, ARCS.write({ head, dependent: written(tag, relation) }), times);
    },
  );
  // The arguments come as one text, joined by tabs, since they may be any number.
  const frameEvent = counter.event(({ frames }, times, [headTag, listed]: [Tag, string?]) => {
    const dependents = listed?.split("\t").sort(compareText) ?? [];
    count(frames, FRAMES.write({ head: written(headTag), dependents }), times);
  });
  const orderEvent = counter.event(
    (
      { orders },
      times,
      [headTag, side, relation, tag, lemma, before]: [Tag, Side, string, Tag, string?, string?],
    ) => {
      const dependents = [...(before === undefined ? [] : [before]), written(tag, relation, lemma)];
      count(orders, NEIGHBOURS.write({ head: written(headTag), side, dependents }), times);
    },
  );
  const symbols = new Map<string, Map<Tag, string>>();
  const symbolOf = (tag: Tag, relation: string): string =>
    entry(
      entry(symbols, relation, () => new Map()),
      tag,
      () => written(tag, relation),
    );

  const numbered = new Map<WordCategory, CategoryNumbers>();
  const numbersOf = (word: WordCategory): CategoryNumbers =>
    entry(numbered, word, () => ({
      written: numberOf(word.written),
      tag: numberOf(word.category.tag),
      tagKey: numberOf(tagKey(word.category)),
      withoutLemma: numberOf(word.withoutLemma),
      lemma: numberOf(word.lemma),
    }));

  function countHeads({ tree, linearDependents, words, numbers, relations }: NumberedTree): void {
    const tags = numbers.map(({ tag }) => tag);
    const sides = { left: numberOf("left"), right: numberOf("right") };
    const tagOf = (word: number): Tag => words[word].category.tag;
    const syntactic = dependentsOf(tree.heads);
    for (let head = 0; head < syntactic.length; head++) {
      const isTop = head === 0;
      if (!isTop) counter.add(wordEvent, numbers[head].written, numberOf(tree.forms[head]));
      let [frame, size] = ["", 0];
      for (const word of syntactic[head]) {
        const relation = tree.relations[word];
        const isInFrame = isTop ? size === 0 : size < MOST_ARGUMENTS && isArgument(relation);
        if (isInFrame)
          frame += `${size++ > 0 ? "\t" : ""}${symbolOf(dependentTags || isTop ? tagOf(word) : undefined, relation)}`;
        counter.add(
          arcEvent,
          tags[head],
          relations[word],
          dependentTags ? tags[word] : 0,
          plainNumber(isInFrame ? 0 : 1),
        );
      }
      counter.add(frameEvent, tags[head], size && numberOf(frame));
      let before = 0;
      for (const word of linearDependents[head]) {
        const side = sideOf(head, word);
        const hasNeighbour = !freeOrder && before > 0 && sideOf(head, before) === side;
        const neighbour = hasNeighbour
          ? numberOf(symbolOf(tagOf(before), tree.relations[before]))
          : 0;
        counter.add(
          orderEvent,
          tags[head],
          sides[side],
          relations[word],
          tags[word],
          freeOrder ? numbers[word].lemma : 0,
          neighbour,
        );
        before = word;
      }
    }
  }

  function flush(counts: InductionCounts): void {
    counter.flush(counts);
    symbols.clear();
    numbered.clear();
  }

  return {
    flush,
    add(counts, tree) {
      const linear = isProjectiveForest(tree.heads) ? tree.heads : derivableLift(tree.heads);
      const words = categories.of(tree);
      const sentence = {
        tree,
        linear,
        linearDependents: dependentsOf(linear),
        words,
        numbers: words.map(numbersOf),
        relations: tree.relations.map(numberOf),
      };
      counts.sentences++;
      countHeads(sentence);
      countLifts(counts, sentence);
      countAttachments(sentence);
      if (counter.isFull) flush(counts);
    },
  };
}
