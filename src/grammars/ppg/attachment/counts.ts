import { count, type Tally } from "../../../base/counts.js";
import { Memo } from "../../../base/memo.js";
import type { KeyOf } from "../../../base/record-keys.js";
import { RecordKeys } from "../../../base/record-keys.js";
import { type Category, featureOf, LEMMA, lemmaOf, TOP } from "../../../patterns/category.js";
import type { WordCategory } from "../../../patterns/word-category.js";
import { dependentsOf, type Heads } from "../../../tree/heads.js";
import type { TaggedTree, TaggedWords } from "../../../tree/tagged-tree.js";
import type { STAT_TABLES, StatTable } from "../statements.js";
import type { Side } from "../terms.js";

/** Stand-ins for a relation in the table `next`. */
export const NO_SIBLING = "<head";
export const LIFTED = "<lifted";
export const GAP = "<gap";
export const STOP = "<stop";
export const NO_VALUE = "_";

/** A line of attachment counts, without its count. */
export interface Stat {
  table: StatTable;
  keys: readonly string[];
}

export const STATS = new RecordKeys<Stat>(["table"], "keys");

/**
 * A category's tag as `stat` lines hold it. Their keys are names, and TOP is a name that a word may
 * have.
 */
export function tagKey({ tag }: Category): string {
  return tag === TOP ? "<top" : (tag as string);
}

export function sideOf(head: number, word: number): Side {
  return word < head ? "left" : "right";
}

/** The least distance of each class of distances. */
const DISTANCES = [1, 2, 3, 4, 5, 8, 13];
/** Punctuation and verbs under an arc are each counted as none, one, or more. */
const AMOUNTS = 3;

const PUNCTUATION = /^\p{P}+$/u;

/** Describes what lies between two words. */
export class Spans {
  /** Sides times classes of distance. A code modulo this is its place. */
  static readonly PLACES = 2 * DISTANCES.length;
  static readonly CODES = AMOUNTS * AMOUNTS * Spans.PLACES;
  /** How many such words there are up to each word. */
  readonly #pauses = [0];
  readonly #verbs = [0];

  constructor({ forms, feats, upos }: TaggedWords) {
    for (let word = 1; word < forms.length; word++) {
      this.#pauses.push(this.#pauses[word - 1] + Number(PUNCTUATION.test(forms[word])));
      this.#verbs.push(
        this.#verbs[word - 1] +
          Number(upos[word] === "VERB" || feats[word].includes("VerbForm=Fin")),
      );
    }
  }

  /** A small number that stands for the side, the distance and what is between. */
  code(head: number, word: number): number {
    const first = Math.min(head, word);
    const last = Math.max(head, word);
    const pauses = Math.min(AMOUNTS - 1, this.#pauses[last - 1] - this.#pauses[first]);
    const verbs = Math.min(AMOUNTS - 1, this.#verbs[last - 1] - this.#verbs[first]);
    let distance = DISTANCES.length - 1;
    while (DISTANCES[distance] > last - first) distance--;
    return Spans.PLACES * (AMOUNTS * pauses + verbs) + 2 * distance + Number(word > head);
  }

  /**
   * The side, the least distance of its class, and "p" for punctuation and "v" for a verb, each up
   * to twice.
   */
  static describe(code: number): { side: Side; distance: string; between: string } {
    const inside = Math.floor(code / Spans.PLACES);
    const between = "p".repeat(Math.floor(inside / AMOUNTS)) + "v".repeat(inside % AMOUNTS);
    const distance = String(DISTANCES[(code % Spans.PLACES) >> 1]);
    return { side: code & 1 ? "right" : "left", distance, between: between || NO_VALUE };
  }
}

const KNOWN_KEYS = new Memo<KeyOf<Stat>>();
const AGREEMENTS = new Memo<KeyOf<Stat>[]>();
const DESCRIBED_SPANS = Array.from({ length: Spans.CODES }, (_, code) => Spans.describe(code));

/** The parts are a row of the table, in the order of `STAT_TABLES`. */
function statKey<Table extends StatTable>(table: Table, ...parts: StatParts<Table>): KeyOf<Stat> {
  let node = KNOWN_KEYS.at(table);
  for (const part of parts) node = node.at(part);
  node.value ??= STATS.writeAnew({ table, keys: parts.map((part) => part.replaceAll("\t", " ")) });
  return node.value;
}

type Texts<Names> = { -readonly [Place in keyof Names]: string } & string[];
type StatParts<Table extends StatTable> = Texts<(typeof STAT_TABLES)[Table]>;

/** A key for each feature that either word has, but for the lemma. */
function agreementKeys(relation: string, head: Category, dependent: Category): KeyOf<Stat>[] {
  const names = new Set([...head.features, ...dependent.features].map(([name]) => name));
  names.delete(LEMMA);
  return [...names].map((feature) => {
    const [headValue, value] = [head, dependent].map(
      (word) => featureOf(word, feature) ?? NO_VALUE,
    );
    return statKey("agree", feature, relation, tagKey(dependent), tagKey(head), headValue, value);
  });
}

/** Fills the tables that rank the parses of an induced grammar. */
export function countAttachments(
  stats: Tally<KeyOf<Stat>>,
  tree: TaggedTree,
  linear: Heads,
  words: readonly WordCategory[],
): void {
  const { heads } = tree;
  const relations = tree.relations.with(0, NO_VALUE);
  const tags = words.map(({ category }) => tagKey(category));
  const spans = new Spans(tree);
  const addSpan = (label: string, head: number, word: number): void => {
    const { side, distance, between } = DESCRIBED_SPANS[spans.code(head, word)];
    count(stats, statKey("span", label, tags[word], tags[head], side, distance, between));
  };
  const addSide = (head: number, side: Side, outwards: readonly number[]): void => {
    let previous = NO_SIBLING;
    for (const word of outwards) {
      const label = heads[word] === head ? relations[word] : LIFTED;
      const tag = label === LIFTED ? NO_VALUE : tags[word];
      count(stats, statKey("next", relations[head], tags[head], side, previous, label, tag));
      previous = label;
    }
    count(stats, statKey("next", relations[head], tags[head], side, previous, STOP, NO_VALUE));
  };

  const linearDependents = dependentsOf(linear);
  for (let head = 0; head < heads.length; head++) {
    const dependents = linearDependents[head];
    addSide(head, "left", dependents.filter((word) => word < head).reverse());
    addSide(
      head,
      "right",
      dependents.filter((word) => word > head),
    );
  }
  for (let word = 1; word < heads.length; word++) {
    const head = heads[word];
    const relation = relations[word];
    const tag = tags[word];
    const isLifted = head !== linear[word];
    addSpan(isLifted ? GAP : relation, head, word);
    if (isLifted) {
      addSpan(LIFTED, linear[word], word);
      count(stats, statKey("gap", relations[head], tags[head], relation, tag));
    }
    const agreement = AGREEMENTS.at(relation)
      .at(words[head].withoutLemma)
      .at(words[word].withoutLemma);
    agreement.value ??= agreementKeys(relation, words[head].category, words[word].category);
    for (const key of agreement.value) count(stats, key);
    const { lemma } = words[word];
    if (lemma === undefined) count(stats, statKey("role", tag, lemmaOf(tree, word), relation));
    else count(stats, statKey("lemma", relation, tag, relations[head], sideOf(head, word), lemma));
  }
}
