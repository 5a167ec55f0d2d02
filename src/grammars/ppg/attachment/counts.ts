import { count, type Tally } from "../../../base/counts.js";
import { type Category, featureOf, LEMMA, lemmaOf, TOP } from "../../../patterns/category.js";
import { dependentsOf, type Heads } from "../../../tree/heads.js";
import type { TaggedTree, TaggedWords } from "../../../tree/tagged-tree.js";
import type { Side } from "../head-rules.js";
import type { StatTable } from "../statements.js";

/** Stand-ins for a relation in the table `next`. */
export const NO_SIBLING = "<head";
export const LIFTED = "<lifted";
export const GAP = "<gap";
export const STOP = "<stop";
export const TOP_KEY = "<top";
export const NO_VALUE = "_";

export function tagKey({ tag }: Category): string {
  return tag === TOP ? TOP_KEY : (tag as string);
}

export function sideOf(head: number, word: number): Side {
  return word < head ? "left" : "right";
}

const DISTANCES = [1, 2, 3, 4, 5, 8, 13];

/** Describes what lies between two words. */
export class Spans {
  /** Sides times classes of distance. A code modulo this is its place. */
  static readonly PLACES = 2 * DISTANCES.length;
  static readonly CODES = 9 * Spans.PLACES;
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
    const pauses = Math.min(2, this.#pauses[last - 1] - this.#pauses[first]);
    const verbs = Math.min(2, this.#verbs[last - 1] - this.#verbs[first]);
    let distance = DISTANCES.length - 1;
    while (DISTANCES[distance] > last - first) distance--;
    return Spans.PLACES * (3 * pauses + verbs) + 2 * distance + Number(word > head);
  }

  /**
   * The side, the least distance of its class, and "p" for punctuation and "v" for a verb, each up
   * to twice.
   */
  static describe(code: number): [side: string, distance: string, between: string] {
    const inside = Math.floor(code / Spans.PLACES);
    const between = "p".repeat(Math.floor(inside / 3)) + "v".repeat(inside % 3);
    return [
      code & 1 ? "right" : "left",
      String(DISTANCES[(code % Spans.PLACES) >> 1]),
      between || NO_VALUE,
    ];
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
  stats: Tally,
  tree: TaggedTree,
  linear: Heads,
  categories: readonly Category[],
): void {
  const { heads } = tree;
  const relations = tree.relations.with(0, NO_VALUE);
  const tags = categories.map(tagKey);
  const spans = new Spans(tree);
  const add = (table: StatTable, ...keys: string[]): void =>
    count(stats, [table, ...keys.map((key) => key.replaceAll("\t", " "))].join("\t"));

  for (const [head, dependents] of dependentsOf(linear).entries()) {
    for (const side of ["left", "right"] as const) {
      const onSide = dependents.filter((word) => sideOf(head, word) === side);
      let previous = NO_SIBLING;
      for (const word of side === "left" ? onSide.reverse() : onSide) {
        const label = heads[word] === head ? relations[word] : LIFTED;
        add(
          "next",
          relations[head],
          tags[head],
          side,
          previous,
          label,
          label === LIFTED ? NO_VALUE : tags[word],
        );
        previous = label;
      }
      add("next", relations[head], tags[head], side, previous, STOP, NO_VALUE);
    }
  }
  for (let word = 1; word < heads.length; word++) {
    const [head, relation, tag] = [heads[word], relations[word], tags[word]];
    const isLifted = head !== linear[word];
    add(
      "span",
      isLifted ? GAP : relation,
      tag,
      tags[head],
      ...Spans.describe(spans.code(head, word)),
    );
    if (isLifted) {
      add(
        "span",
        LIFTED,
        tag,
        tags[linear[word]],
        ...Spans.describe(spans.code(linear[word], word)),
      );
      add("gap", relations[head], tags[head], relation, tag);
    }
    for (const name of sharedFeatures(categories[head], categories[word])) {
      add(
        "agree",
        name,
        relation,
        tag,
        tags[head],
        featureOf(categories[head], name) ?? NO_VALUE,
        featureOf(categories[word], name) ?? NO_VALUE,
      );
    }
    const lemma = featureOf(categories[word], LEMMA);
    if (lemma === undefined) add("role", tag, lemmaOf(tree, word), relation);
    else add("lemma", relation, tag, relations[head], sideOf(head, word), lemma);
  }
}
