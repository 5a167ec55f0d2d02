import type { Random } from "../../base/random.js";
import type { Category } from "../../patterns/category.js";
import type { Proposal } from "../guided/chart-parser.js";
import type { DrawnWord } from "../guided/generator.js";
import { proposalOf } from "../guided/generator.js";
import { labelled } from "../rules.js";
import { drawSome } from "../valency.js";
import type { Vocabulary } from "../vocabulary.js";
import type { DTree, Place } from "./d-trees.js";
import type { DtgGrammar } from "./grammar.js";

/** A node of a derived d-tree whose d-edges are not removed yet. */
interface Grown {
  place: Place;
  word: DrawnWord;
  /** Undefined at the root of the sentence, and at that of an adjoined d-tree. */
  parent: Grown | undefined;
  children: (Grown | DrawnWord)[];
}

/** How often one substitution node or sister is drawn before the sentence is given up. */
const TRIES = 8;

/** Draws a derivation by the definitions of the paper's section 2, but for its SICs. */
export function proposeSentence(
  grammar: DtgGrammar,
  vocabulary: Vocabulary,
  random: Random,
  maxWords: number,
): Proposal | undefined {
  const waiting: Grown[] = [];
  let words = 0;
  let root: Grown | undefined;

  function draw(
    pattern: Category,
    head: DrawnWord | undefined,
    topOnly: boolean,
  ): Grown | undefined {
    const { relation } = labelled(pattern);
    const optionsOf = (category: Category): { tree: DTree; attached: Place }[] =>
      grammar.optionsFor(pattern, category).filter(({ attached }) => !topOnly || !attached.foot);
    const category = vocabulary.pickCategory(relation, (one) => optionsOf(one).length > 0, random);
    const option = category && random.pick(optionsOf(category), ({ tree }) => tree.count);
    if (!category || !option) return undefined;
    const word = { category: { ...category, relation }, head };
    const nodes = option.tree.places.map(
      (place): Grown => ({ place, word, parent: undefined, children: [] }),
    );
    for (const node of nodes) {
      node.children = node.place.below.map((child) => (child ? nodes[child.index] : word));
      for (const child of node.place.below) if (child) nodes[child.index].parent = node;
    }
    return nodes[option.attached.index];
  }

  function adopt(node: Grown): void {
    waiting.push(node);
    for (const child of node.children)
      if ("place" in child && child.word === node.word) adopt(child);
  }

  /** Substitutes a component, and spreads those above it over the d-edges on the way up. */
  function subsert(slot: Grown, attached: Grown): boolean {
    const feet = ancestorsOf(attached).filter(({ place }) => place.node.kind === "foot");
    const path = [slot, ...ancestorsOf(slot)];
    // A component goes in above one of these, the lowest first.
    const bottoms = path.filter((node) => node === root || node.parent?.place.node.kind === "foot");
    if (feet.length > 0 && bottoms.length === 0) return false;
    adopt(ancestorsOf(attached).at(-1) ?? attached);
    const tops = feet.map(
      (foot) =>
        [foot, ...ancestorsOf(foot)].find(({ place }) => place === foot.place.component) as Grown,
    );
    const places = feet.map(() => random.pick([...bottoms.keys()]) as number).sort((a, b) => a - b);
    hang(slot, attached);
    for (const [index, foot] of feet.entries()) {
      const bottom = bottoms[places[index]];
      if (bottom.parent) hang(bottom.parent, tops[index]);
      else [root, tops[index].parent] = [tops[index], undefined];
      hang(foot, bottom);
      bottoms[places[index]] = tops[index];
    }
    return true;
  }

  function fill(node: Grown): boolean {
    if (node.place.node.kind === "slot") {
      for (let tries = 0; tries < TRIES; tries++) {
        const attached = draw(node.place.node.label, node.word, false);
        if (attached && subsert(node, attached)) return ++words <= maxWords;
      }
      return false;
    }
    for (const side of ["left", "right"] as const) {
      const stops = grammar.timesSeen(node.word.category);
      for (const { pattern } of drawSome(
        random,
        node.place.adjoinable[side],
        stops,
        maxWords - words,
      )) {
        const sister = draw(pattern, node.word, true);
        if (!sister) continue;
        adopt(sister);
        words++;
        node.children[side === "left" ? "unshift" : "push"](sister);
      }
    }
    return true;
  }

  const start = random.pick(grammar.starts, ({ count }) => count);
  root = start && draw(start.value, undefined, true);
  if (!root) return undefined;
  adopt(root);
  words++;
  for (const node of waiting) if (!fill(node)) return undefined;
  const isRemovable = ({ place, children: [below] }: Grown): boolean =>
    place.node.kind !== "foot" || (below as Grown).place.label === place.label;
  return waiting.every(isRemovable) ? proposalOf(yieldOf(root)) : undefined;
}

function hang(parent: Grown, child: Grown): void {
  parent.children = [child];
  child.parent = parent;
}

function ancestorsOf({ parent }: Grown): Grown[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

function yieldOf(node: Grown | DrawnWord): DrawnWord[] {
  return "place" in node ? node.children.flatMap(yieldOf) : [node];
}
