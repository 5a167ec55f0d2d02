import { entry, sum } from "../../base/counts.js";
import type { Category } from "../../patterns/category.js";
import { nonProjectiveWords } from "../../tree/projectivity.js";
import { sideOf } from "../attachment/counts.js";
import type { Budget } from "../chart/budget.js";
import { NEVER } from "../chart/forest.js";
import { PLAIN_RELATION } from "../file/statements.js";
import type { Side } from "../formalism.js";
import type { Weighted } from "../guided/chart-parser.js";
import type { Guide } from "../guided/guide.js";
import type { Adjunction, DTree, Place } from "./d-trees.js";
import { componentsAbove, takes } from "./d-trees.js";
import type { Copies, Copy } from "./lpmg.js";
import { isSubsertedBelowTop } from "./lpmg.js";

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

/** Where it is settled that no word lands in this one's phrase, the simplest copies will do. */
function withoutIdleEdges(copies: Copy[], word: number, { hosts, tree }: Guide): Copy[] {
  if (!hosts || hosts.some((host, other) => host === word && tree?.heads[other] !== word))
    return copies;
  const fewest = Math.min(...copies.map((copy) => copy.tree.components.length));
  return copies.filter((copy) => copy.tree.components.length === fewest);
}

function isDisplacing({ attached }: Copy, { component }: Place): boolean {
  return attached.foot !== undefined && componentsAbove(attached).includes(component);
}

/**
 * With the tree given: whether the word's dependents on each side, from the outside in, can fill
 * the copy's substitution nodes in their order, with the rest adjoined.
 */
function fitsDependents(copy: Copy, guide: Guide, crossing: readonly number[]): boolean {
  const { word, tree, attached } = copy;
  const above = componentsAbove(attached);
  // A sister of an upper component, or a component beside the attached one, may stand anywhere.
  const isOutside = (place: Place): boolean =>
    place.component !== attached && !componentsAbove(place.component).includes(attached);
  const sites = tree.places.filter(
    ({ adjoinable }) => adjoinable.left.length + adjoinable.right.length > 0,
  );
  if (
    sites.some(isOutside) ||
    tree.components.some((place) => isOutside(place) && !above.includes(place))
  )
    return true;
  const has = (other: number, { relation = PLAIN_RELATION }: Category): boolean =>
    guide.arc(word, other, relation) > NEVER;

  return (["left", "right"] as const).every((side) => {
    const inwards = <T>(items: T[]): T[] => (side === "left" ? items : items.reverse());
    const slots = inwards(tree.slots.filter((slot) => slot.side === side));
    const mayAdjoin = (other: number): boolean =>
      sites.some((site) => sistersAt(site, side).some(({ pattern }) => has(other, pattern)));
    // How many of the nodes the dependents so far can have filled.
    let filled = [0];
    for (const other of inwards(
      guide.dependents[word].filter((one) => sideOf(word, one) === side),
    )) {
      const mustLeave = crossing.includes(other);
      const next = filled.flatMap((count) => {
        const isUpper = count < slots.length && isDisplacing(copy, slots[count]);
        const fills =
          count < slots.length && (isUpper || !mustLeave) && has(other, slots[count].node.label);
        return [
          ...(fills ? [count + 1] : []),
          ...(!isUpper && !mustLeave && mayAdjoin(other) ? [count] : []),
        ];
      });
      filled = [...new Set(next)];
    }
    return filled.includes(slots.length);
  });
}

/** What may be adjoined at the node so that it stands on this side of the anchor. */
function sistersAt({ side: own, adjoinable }: Place, side: Side): Adjunction[] {
  if (!own) return adjoinable[side];
  return own === side ? [...adjoinable.left, ...adjoinable.right] : [];
}
