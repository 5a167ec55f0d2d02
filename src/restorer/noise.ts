import { entry } from "../base/counts.js";
import type { Random } from "../base/random.js";
import { encode } from "../transform/encode.js";
import { type MarkedTree, makeMark } from "../transform/marks.js";
import { resolveEncoding, type Scheme } from "../transform/options.js";
import { dependentsOf, subtreeOf } from "../tree/heads.js";
import type { TaggedTree } from "../tree/tagged-tree.js";

/** The share of words that get another head, another label, and a mark of their own. */
const WRONG_HEADS = 0.25;
const WRONG_LABELS = 0.35;
const FALSE_MARKS = 0.15;
/** Of the false marks, those on a word that is moved up; of these, those that name its old head. */
const RAISED = 0.6;
const NAMED_RIGHTLY = 0.4;

/** Makes gold trees look like a weak parser's output. */
export class Noise {
  readonly #random: Random;
  /** One entry for each word of the tag, so that a pick follows the frequencies. */
  readonly #relationsOfTag = new Map<string, string[]>();

  constructor(trees: readonly TaggedTree[], random: Random) {
    this.#random = random;
    for (const { upos, relations, heads } of trees) {
      for (const [word, head] of heads.entries())
        if (head !== 0) entry(this.#relationsOfTag, upos[word], () => []).push(relations[word]);
    }
  }

  corrupt(gold: TaggedTree, scheme: Scheme, falseMarks = FALSE_MARKS): MarkedTree {
    const random = this.#random;
    const clean = encode(gold, resolveEncoding({ scheme }));
    const heads = clean.heads.slice();
    const marks = clean.marks.slice();
    const relations = gold.relations.map((relation, word) =>
      heads[word] !== 0 && random.chance(WRONG_LABELS)
        ? (random.pick(this.#relationsOfTag.get(gold.upos[word]) ?? []) ?? relation)
        : relation,
    );
    for (let word = 1; word < heads.length; word++) {
      if (heads[word] !== 0 && random.chance(WRONG_HEADS))
        heads[word] = this.#wrongHead(heads, word);
    }
    for (let word = 1; word < heads.length; word++) {
      if (heads[word] === 0 || marks[word]?.lifted || !random.chance(falseMarks)) continue;
      const head = heads[word];
      const isRaised = heads[head] !== 0 && random.chance(RAISED);
      if (isRaised) heads[word] = heads[head];
      const named =
        isRaised && random.chance(NAMED_RIGHTLY)
          ? head
          : (random.pick(dependentsOf(heads)[heads[word]]) as number);
      marks[word] = makeMark({
        lifted: true,
        headRelation: scheme === "path" ? undefined : relations[named],
        onPath: marks[word]?.onPath,
      });
    }
    return { heads, projective: false, relations, marks };
  }

  /** The grandparent, or a word nearby. */
  #wrongHead(heads: number[], word: number): number {
    const own = new Set(subtreeOf(dependentsOf(heads), word));
    const nearby = [-3, -2, -1, 1, 2, 3]
      .map((offset) => word + offset)
      .filter((other) => other > 0 && other < heads.length && !own.has(other));
    return (
      (this.#random.chance(0.5) ? heads[heads[word]] : this.#random.pick(nearby)) || heads[word]
    );
  }
}
