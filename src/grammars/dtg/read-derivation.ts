import { TOP_CATEGORY } from "../../patterns/category.js";
import { zeros } from "../../tree/heads.js";
import type { Derivation } from "../chart/best-derivations.js";
import type { Reconstruction } from "../guided/chart-parser.js";
import type { Completed, EarleyEdge } from "./earley.js";
import type { Copy } from "./lpmg.js";

/** A node of the derived tree. */
interface Bracket {
  label: string;
  parts: string[];
}

const written = ({ label, parts }: Bracket): string => `${label}(${parts.join(" ")})`;

/** The SA-tree of a derivation. Its steps are the derived tree, and then one line for each arc. */
export function readDerivation(
  goal: Derivation<Completed>,
  forms: readonly string[],
): Reconstruction {
  const heads = zeros(forms.length);
  const categories = forms.map(() => TOP_CATEGORY);
  const arcs: string[] = [];
  const named = ({ word, tree }: Copy): string => `${forms[word]} (${word}, ${tree.name})`;

  function read(derivation: Derivation<Completed>): Bracket {
    const { symbol } = derivation.item.prediction;
    const { right, arc } = (derivation.step as { edge: EarleyEdge }).edge.production;
    const parts: Derivation<Completed>[] = [];
    for (let step = derivation.step; step; step = step.inner.step) parts.unshift(step.outer);
    const { copy, place } = symbol?.address ?? {};
    if (arc) {
      const { word, category, attached, tree } = arc.copy;
      heads[word] = copy?.word ?? 0;
      categories[word] = { ...category, relation: arc.relation };
      const how =
        place?.node.kind === "slot"
          ? `is subserted by its component ${tree.components.indexOf(attached) + 1}`
          : `is ${symbol?.stage}-sister-adjoined`;
      if (copy) arcs[word] = `${named(arc.copy)} ${how} at node ${place?.index} of ${named(copy)}`;
    }
    if (!copy || place?.node.kind !== "inner") return read(parts[0]);
    if (symbol?.stage === "own") {
      const children = right.map((call, index) =>
        call ? written(read(parts[index])) : forms[copy.word],
      );
      return { label: place.label, parts: children };
    }
    if (!arc) return read(parts[0]);
    const [first, second] = parts.map(read);
    return symbol?.stage === "left"
      ? { ...second, parts: [written(first), ...second.parts] }
      : { ...first, parts: [...first.parts, written(second)] };
  }

  const derived = written(read(goal));
  return { heads, categories, steps: () => [derived, ...arcs.filter(Boolean)] };
}
