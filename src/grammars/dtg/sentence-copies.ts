import { entry, sum } from "../../base/counts.js";
import type { Category } from "../../patterns/category.js";
import { nonProjectiveWords } from "../../tree/projectivity.js";
import { sideOf } from "../attachment/counts.js";
import type { Budget } from "../chart/budget.js";
import { NEVER } from "../chart/forest.js";
import { PLAIN_RELATION } from "../file/statements.js";
import type { Side } from "../formalism.js";
import type { Guide } from "../guided/guide.js";
import type { Weighted } from "../rules.js";
import type { DTree, Place } from "./d-trees.js";
import { takes } from "./d-trees.js";
import { fitsDependents, withoutIdleEdges } from "./given-tree.js";
import type { Copies, Copy } from "./lpmg.js";
import { isDisplacing, isSubsertedBelowTop } from "./lpmg.js";

/**
 * With pruning, a word keeps this many copies that are attached by their top, and of the others.
 */
const KEPT = { whole: 10, inserted: 2 };
/**
 * In ranking copies: the gain for each node that is filled, and how much the d-tree's count weighs.
 */
const MERIT = { slot: 1.5, tree: 0.4 };

/** What choosing copies needs to know of a grammar. */
export interface CopySource {
  treesOf(word: Category): readonly Weighted<DTree>[];
  isSubstitutable(component: Place, word: Category): boolean;
  /**
   * No d-tree is substituted without its anchor. A dependent then stands on the side of its head
   * that its node is on, and the displaced dependents are the outermost.
   */
  anchorsStay: boolean;
}

/**
 * Gives each word its own copies of the d-trees that it anchors. The paper's multisets do not say
 * which word an address belongs to, so one of its derivations stands for several SA-trees. With
 * copies, it stands for one.
 */
export function sentenceCopies(source: CopySource, guide: Guide, budget: Budget): Copies {
  const arcWeight = (
    head: number,
    word: number,
    relation: string,
    side: Side | undefined,
    isDisplaced: boolean,
  ): number =>
    side && source.anchorsStay && side !== sideOf(head, word)
      ? NEVER
      : guide.arc(head, word, relation) + (isDisplaced ? guide.displacement(head, word) : 0);
  const crossing = guide.tree ? nonProjectiveWords(guide.tree.heads) : [];

  function copiesOf(word: number): Copy[] {
    const dependents = guide.dependents[word];
    const known = new Map<string, number>();
    const bestFiller = ({ node, side }: Place, isDisplaced: boolean): number => {
      const relation = node.label.relation ?? PLAIN_RELATION;
      return entry(known, `${relation} ${side} ${isDisplaced}`, () =>
        Math.max(...dependents.map((other) => arcWeight(word, other, relation, side, isDisplaced))),
      );
    };
    const ranked: [Copy, number][] = [];
    for (const { category, weight: ofReading } of guide.readings[word]) {
      for (const tree of source.treesOf(category)) {
        budget.spend(1);
        if (
          tree.slots.length > dependents.length ||
          tree.slots.some((slot) => bestFiller(slot, false) === NEVER)
        )
          continue;
        for (const attached of tree.components) {
          if (attached.foot && !source.isSubstitutable(attached, category)) continue;
          const copy = {
            tree,
            attached,
            word,
            category,
            weight: ofReading + guide.ruleWeight * tree.weight,
            addresses: [],
          };
          const merit = sum(
            tree.slots.map((slot) => MERIT.slot + bestFiller(slot, isDisplacing(copy, slot))),
          );
          if (
            merit > NEVER &&
            (!guide.tree || !source.anchorsStay || fitsDependents(copy, guide, crossing))
          )
            ranked.push([copy, merit + ofReading + MERIT.tree * tree.weight]);
        }
      }
    }
    if (!guide.prunes)
      return withoutIdleEdges(
        ranked.map(([copy]) => copy),
        word,
        guide,
      );
    const copies = ranked.sort((a, b) => b[1] - a[1]).map(([copy]) => copy);
    return [
      ...copies.filter((copy) => !isSubsertedBelowTop(copy)).slice(0, KEPT.whole),
      ...copies.filter(isSubsertedBelowTop).slice(0, KEPT.inserted),
    ];
  }

  const byWord = guide.readings.map((_, word) => copiesOf(word));
  return {
    all: byWord.flat(),
    takes,
    ruleWeight: guide.ruleWeight,
    fitting(head, pattern, place, sister) {
      const governor = head?.word ?? 0;
      const isDisplaced = !!head && !!place && !sister && isDisplacing(head, place);
      const side = place?.side ?? sister;
      const fitting: [Copy, number][] = [];
      for (const word of guide.dependents[governor]) {
        const weight = arcWeight(governor, word, pattern.relation, side, isDisplaced);
        if (weight === NEVER) continue;
        budget.spend(byWord[word].length);
        for (const copy of byWord[word])
          if (takes(pattern, copy.attached, copy.category))
            fitting.push([copy, weight + copy.weight]);
      }
      return fitting;
    },
  };
}
