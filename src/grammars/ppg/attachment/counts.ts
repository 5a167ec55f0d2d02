import { count, type Tally } from "../../../base/counts.js";
import type { KeyOf } from "../../../base/record-keys.js";
import { RecordKeys } from "../../../base/record-keys.js";
import { type Category, featureOf, LEMMA, lemmaOf, TOP } from "../../../patterns/category.js";
import { dependentsOf, type Heads } from "../../../tree/heads.js";
import type { TaggedTree, TaggedWords } from "../../../tree/tagged-tree.js";
import type { StatRow, StatTable } from "../statements.js";
import { STAT_TABLES } from "../statements.js";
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
      this.#pauses.push(this.#pauses[word - 1] + Number(/^\p{P}+$/u.test(forms[word])));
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

/** The features that either word has, but for the lemma. */
function sharedFeatures(head: Category, dependent: Category): string[] {
  return [...new Set([...head.features, ...dependent.features].map(([name]) => name))].filter(
    (name) => name !== LEMMA,
  );
}

/** Fills the tables that rank the parses of an induced grammar. */
export function countAttachments(
  stats: Tally<KeyOf<Stat>>,
  tree: TaggedTree,
  linear: Heads,
  categories: readonly Category[],
): void {
  const { heads } = tree;
  const relations = tree.relations.with(0, NO_VALUE);
  const tags = categories.map(tagKey);
  const spans = new Spans(tree);
  const add = <Table extends StatTable>(table: Table, row: StatRow<Table>): void => {
    const keys = STAT_TABLES[table].map((name: keyof StatRow<Table>) =>
      row[name].replaceAll("\t", " "),
    );
    count(stats, STATS.write({ table, keys }));
  };
  const addSpan = (label: string, head: number, word: number): void => {
    const { side, distance, between } = Spans.describe(spans.code(head, word));
    add("span", { label, tag: tags[word], headTag: tags[head], side, distance, between });
  };

  for (const [head, dependents] of dependentsOf(linear).entries()) {
    const [headRelation, headTag] = [relations[head], tags[head]];
    for (const side of ["left", "right"] as const) {
      const onSide = dependents.filter((word) => sideOf(head, word) === side);
      let previous = NO_SIBLING;
      for (const word of side === "left" ? onSide.reverse() : onSide) {
        const label = heads[word] === head ? relations[word] : LIFTED;
        const tag = label === LIFTED ? NO_VALUE : tags[word];
        add("next", { headRelation, headTag, side, previous, label, tag });
        previous = label;
      }
      add("next", { headRelation, headTag, side, previous, label: STOP, tag: NO_VALUE });
    }
  }
  for (let word = 1; word < heads.length; word++) {
    const [head, relation, tag] = [heads[word], relations[word], tags[word]];
    const [headRelation, headTag] = [relations[head], tags[head]];
    const isLifted = head !== linear[word];
    addSpan(isLifted ? GAP : relation, head, word);
    if (isLifted) {
      addSpan(LIFTED, linear[word], word);
      add("gap", { headRelation, headTag, relation, tag });
    }
    for (const feature of sharedFeatures(categories[head], categories[word])) {
      const headValue = featureOf(categories[head], feature) ?? NO_VALUE;
      const value = featureOf(categories[word], feature) ?? NO_VALUE;
      add("agree", { feature, relation, tag, headTag, headValue, value });
    }
    const lemma = featureOf(categories[word], LEMMA);
    if (lemma === undefined) add("role", { tag, lemma: lemmaOf(tree, word), relation });
    else add("lemma", { relation, tag, headRelation, side: sideOf(head, word), lemma });
  }
}
