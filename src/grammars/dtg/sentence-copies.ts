import { entry } from "../../base/counts.js";
import type { Category } from "../../patterns/category.js";
import type { Budget } from "../chart/budget.js";
import { NEVER } from "../chart/forest.js";
import { PLAIN_RELATION } from "../file/statements.js";
import type { Weighted } from "../guided/chart-parser.js";
import type { Guide } from "../guided/guide.js";
import type { DTree, Place } from "./d-trees.js";
import { componentsAbove, takes } from "./d-trees.js";
import type { Copies, Copy } from "./lpmg.js";

/**
 * Gives each word its own copies of the d-trees that it anchors. The paper's multisets do not say
 * which word an address belongs to, so one of its derivations stands for several SA-trees. With
 * copies, it stands for one.
 */
export function sentenceCopies(
  treesOf: (category: Category) => readonly Weighted<DTree>[],
  isSubstitutable: (component: Place, word: Category) => boolean,
  guide: Guide,
  budget: Budget,
): Copies {
  const byWord = guide.readings.map((readings, word) => {
    // By relation: whether some dependent may have it, in place and displaced.
    const [inPlace, displaced] = [false, true].map((isDisplaced) => {
      const known = new Map<string, boolean>();
      return ({ node }: Place): boolean => {
        const relation = node.label.relation ?? PLAIN_RELATION;
        return entry(known, relation, () =>
          guide.dependents[word].some(
            (other) => arcWeight(guide, word, other, relation, isDisplaced) > NEVER,
          ),
        );
      };
    });
    const copies: Copy[] = [];
    for (const { category, weight: ofReading } of readings) {
      for (const tree of treesOf(category)) {
        budget.spend(1);
        if (tree.slots.length > guide.dependents[word].length || !tree.slots.every(inPlace))
          continue;
        const weight = ofReading + guide.ruleWeight * tree.weight;
        for (const attached of tree.components) {
          const above = componentsAbove(attached);
          const isPossible =
            above.length === 0 ||
            (isSubstitutable(attached, category) &&
              tree.slots.every((slot) => !above.includes(slot.component) || displaced(slot)));
          if (isPossible) copies.push({ tree, attached, word, category, weight, addresses: [] });
        }
      }
    }
    return copies;
  });

  return {
    all: byWord.flat(),
    takes,
    ruleWeight: guide.ruleWeight,
    fitting(head, pattern, slot) {
      const governor = head?.word ?? 0;
      const isDisplaced =
        !!head && !!slot && componentsAbove(head.attached).includes(slot.component);
      const fitting: [Copy, number][] = [];
      for (const word of guide.dependents[governor]) {
        const weight = arcWeight(guide, governor, word, pattern.relation, isDisplaced);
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

function arcWeight(
  guide: Guide,
  head: number,
  word: number,
  relation: string,
  isDisplaced: boolean,
): number {
  return guide.arc(head, word, relation) + (isDisplaced ? guide.displacement(head, word) : 0);
}
