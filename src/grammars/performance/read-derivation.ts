import { makeCategory, TOP_CATEGORY, writeCategory } from "../../patterns/category.js";
import { zeros } from "../../tree/heads.js";
import type { Derivation } from "../chart/best-derivations.js";
import type { Reconstruction } from "../guided/chart-parser.js";
import type { PlacedPhrase } from "./chart.js";
import type { Placement } from "./linearizer.js";

/** The tree of a derivation. Its one step is the bracketing of the sentence by slots. */
export function readSlots(
  goal: Derivation<PlacedPhrase>,
  forms: readonly string[],
): Reconstruction {
  const heads = zeros(forms.length);
  const categories = forms.map(() => TOP_CATEGORY);

  function read({ item: { head }, step: finish }: Derivation<PlacedPhrase>): () => string {
    const { word, kind, linearizer } = head;
    const placements: Placement[] = [];
    const parts: (() => string)[] = [];
    categories[word] = kind.category;
    for (const { phrase } of finish?.edge.promoted ?? []) heads[phrase.word] = word;
    for (let step = finish?.inner.step; step; step = step.inner.step) {
      const placement = step.edge.placement as Placement;
      if (placement.kind && placement.slot === undefined) heads[step.outer.item.head.word] = word;
      placements.unshift(placement);
      parts.unshift(placement.kind ? read(step.outer) : () => forms[word]);
    }
    return () => {
      if (parts.length === 1 && linearizer.truncated.length === 0) return forms[word];
      const slots = linearizer.slotsOf(placements);
      const filled = parts.map(
        (part, index) => (slots[index] === slots[index - 1] ? "" : `${slots[index]} `) + part(),
      );
      return `[${writeCategory(makeCategory(kind.category.tag))} ${filled.join(" ")}]`;
    };
  }

  const bracketing = read(goal.step?.outer as Derivation<PlacedPhrase>);
  return { heads, categories, steps: () => [bracketing()] };
}
