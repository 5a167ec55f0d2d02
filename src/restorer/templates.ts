/**
 * Turns feature templates into places in a table of weights.
 *
 * A template such as "d.tag h+1.tag side" names attributes of the dependent (d), of the head (h) or
 * of their neighbours, and up to three *links*: facts about the pair. Its feature is the sum of
 * three hashes: the dependent's share, the head's share and that of the links. The shares are
 * worked out once for each sentence.
 */

import { entry } from "../base/counts.js";
import { shortHash } from "../base/random.js";
import type { FeatureList } from "./hashed-weights.js";
import type { Attribute, Words } from "./words.js";
import { ATTRIBUTES, MARGIN } from "./words.js";

const MOST_LINKS = 3;
/** Odd multipliers: one for each place of a link, and one that chains a word's attributes. */
const [FIRST_LINK, SECOND_LINK, THIRD_LINK, CHAIN] = [
  0x2c1b3c6d, 0x7feb352d, 0x1b873593, 0x5bd1e995,
];

/**
 * Numbers the names of links from 1. Link 0 is always 0, and fills the places that a template
 * leaves free.
 */
export function numberLinks<const Name extends string>(...names: Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name, index) => [name, index + 1])) as Record<Name, number>;
}

/** One word's share in one template. */
interface Part {
  seed: number;
  rows: number[];
  offsets: number[];
}

export class Templates {
  readonly length: number;
  /** The dependent's for each template, then the head's. */
  readonly #parts: Part[] = [];
  /**
   * The distinct sets of links, `MOST_LINKS` entries each; the set of each template; and each set's
   * hash for the current arc.
   */
  readonly #linkSets: Int32Array;
  readonly #setOf: Int32Array;
  readonly #setHashes: Int32Array;

  /** `text` has the templates, parted by commas. */
  constructor(text: string, links: Record<string, number>) {
    const templates = text.split(",").map((template) => template.trim().split(/\s+/));
    this.length = templates.length;
    this.#setOf = new Int32Array(this.length);
    const sets = new Map<string, { index: number; linked: number[] }>();
    for (const [index, names] of templates.entries()) {
      for (const [place, word] of ["d", "h"].entries()) {
        const own = names.flatMap((name) => {
          const [, who, offset = 0, attribute] = /^([dh])([+-]\d)?\.(\w+)$/.exec(name) ?? [];
          return who === word
            ? [{ row: ATTRIBUTES.indexOf(attribute as Attribute), offset: Number(offset) }]
            : [];
        });
        this.#parts[place * this.length + index] = {
          seed: shortHash(`${word} ${names}`),
          rows: own.map(({ row }) => row),
          offsets: own.map(({ offset }) => offset),
        };
      }
      const linked = names.filter((name) => !name.includes(".")).map((name) => links[name]);
      const isKnown = linked.every(Boolean) && this.#parts.every(({ rows }) => !rows.includes(-1));
      if (!isKnown || linked.length > MOST_LINKS)
        throw new Error(`Bad template: ${names.join(" ")}`);
      this.#setOf[index] = entry(sets, linked.join(), () => ({ index: sets.size, linked })).index;
    }
    this.#setHashes = new Int32Array(sets.size);
    this.#linkSets = new Int32Array(MOST_LINKS * sets.size);
    for (const { index, linked } of sets.values()) this.#linkSets.set(linked, MOST_LINKS * index);
  }

  /** Every word's share in every template, for `addFeatures`. */
  prepare({ size, table, rowLength }: Words): Int32Array {
    const parts = this.#parts;
    const width = parts.length;
    const shares = new Int32Array(width * (size + 1));
    for (let index = 0; index < width; index++) {
      const { seed, rows, offsets } = parts[index];
      const atoms = rows.length;
      for (let word = 0; word <= size; word++) {
        let hash = seed;
        for (let atom = 0; atom < atoms; atom++) {
          hash = Math.imul(
            hash ^ table[rows[atom] * rowLength + MARGIN + offsets[atom] + word],
            CHAIN,
          );
          hash ^= hash >>> 15;
        }
        shares[word * width + index] = hash;
      }
    }
    return shares;
  }

  /**
   * Adds the features of one arc to the list. `links` holds the value of each link, by its number.
   */
  addFeatures(
    shares: Int32Array,
    dependent: number,
    head: number,
    links: Int32Array,
    list: FeatureList,
  ): void {
    const { length } = this;
    const sets = this.#linkSets;
    const setHashes = this.#setHashes;
    const setOf = this.#setOf;
    for (let set = 0, at = 0; at < sets.length; at += MOST_LINKS) {
      setHashes[set++] =
        Math.imul(links[sets[at]], FIRST_LINK) +
        Math.imul(links[sets[at + 1]], SECOND_LINK) +
        Math.imul(links[sets[at + 2]], THIRD_LINK);
    }
    const hashes = list.reserve(length);
    const start = list.length - length;
    const below = 2 * length * dependent;
    const above = 2 * length * head + length;
    for (let index = 0; index < length; index++) {
      hashes[start + index] =
        shares[below + index] + shares[above + index] + setHashes[setOf[index]];
    }
  }
}
