/**
 * The elementary d-tree of each word of a treebank's sentence. For "magnam vidit urbem", where the
 * adjective belongs to the noun:
 *
 *   magnam   XP(ADJ(#))
 *   vidit    XP(VERB-L() VERB' .. VERB'(VERB(#) VERB-R(obj:XP)))
 *   urbem    VERB'(amod:XP VERB' .. XP(NOUN(#)))
 *
 * XP is a whole phrase, and VERB' a place where upper components land. Modifiers are adjoined at
 * VERB, and on the outer side of VERB-L and VERB-R, so each gap between the rest has one site.
 */

import { makeCategory, writeCategory } from "../../patterns/category.js";
import { readCategory } from "../../patterns/notation-reader.js";
import { subtreeOf } from "../../tree/heads.js";
import { linearPath } from "../../tree/lift.js";
import type { NumberedTree } from "../attachment/counts.js";
import { writtenPattern } from "../induction/generality.js";
import type { WordNames } from "../induction/rule-lines.js";
import { TAG_FEATURE } from "./d-trees.js";

const PHRASE = "XP";
const MOST_LANDINGS = 24;

/**
 * In the row of a head's linear dependents: a node's text, or a displaced word that lands there.
 */
type Token = { word: number; text: string } | { word: number; carrier: number };

/** The label of a head's node. */
export function siteLabel(tag: string, suffix: "" | "'" | "-L" | "-R"): string {
  return writtenPattern(`${readCategory(tag).tag}${suffix}`);
}

/** `amod:ADJ[lemma=big]` as `amod:XP[lemma=big,tag=ADJ]`. */
export function phrasePattern(category: string): string {
  const { relation, tag, features } = readCategory(category);
  const tagged = typeof tag === "string" ? [[TAG_FEATURE, tag] as const] : [];
  return writeCategory(makeCategory(PHRASE, [...features, ...tagged], relation));
}

/** By word: its d-tree, or undefined where no d-tree can order its dependents. */
export function elementaryTrees(
  { tree: { heads }, linear, linearDependents }: NumberedTree,
  names: WordNames,
  isSubstituted: readonly boolean[],
): (string | undefined)[] {
  const slot = (word: number): string => phrasePattern(names.dependent(word));
  // By governor: its displaced dependents, from the highest component down.
  const displaced = heads.map((): { word: number; isFirst: boolean }[] => []);

  function rowOf(head: number): Token[] {
    const label = (word: number): string => siteLabel(names.tag(head), word < head ? "-L" : "-R");
    const tokens = linearDependents[head].flatMap((word): Token[] => {
      if (heads[word] === head)
        return isSubstituted[word] ? [{ word, text: `${label(word)}(${slot(word)})` }] : [];
      const landing = { word, carrier: linearPath(heads, linear, word).at(-1) as number };
      const site = { word: word + Math.sign(word - head) / 2, text: `${label(word)}()` };
      return [landing, site];
    });
    return [...tokens, { word: head, text: `${siteLabel(names.tag(head), "")}(#)` }].sort(
      (a, b) => a.word - b.word,
    );
  }

  /**
   * An upper component goes into a d-edge that spans the way down to its own d-tree, the carrier.
   * Two such d-edges must nest.
   */
  function bracket(head: number, row: readonly Token[]): string | undefined {
    const placeOf = (word: number): number => row.findIndex((token) => token.word === word);
    const reaches = row.flatMap((token, at) =>
      "carrier" in token ? [[at, placeOf(token.carrier)].sort((a, b) => a - b)] : [],
    );
    const parts: (string | undefined)[] = [];
    for (let first = 0, last = 0; first < row.length; first = ++last) {
      for (const [from, to] of reaches.toSorted((a, b) => a[0] - b[0]))
        if (from <= last) last = Math.max(last, to);
      const group = row.slice(first, last + 1);
      const isOutermost = (token: Token): boolean =>
        "carrier" in token &&
        !group.some((other) => "carrier" in other && other.carrier === token.word);
      const outermost = [group[0], group[group.length - 1]].find(isOutermost);
      if (!outermost)
        parts.push(group.length === 1 && "text" in group[0] ? group[0].text : undefined);
      else {
        displaced[heads[outermost.word]].push({
          word: outermost.word,
          isFirst: outermost === group[0],
        });
        const inside = bracket(
          head,
          group.filter((token) => token !== outermost),
        );
        const label = siteLabel(names.tag(head), "'");
        parts.push(inside && `${label} .. ${label}(${inside})`);
      }
    }
    return parts.includes(undefined) ? undefined : parts.join(" ");
  }

  const trees: (string | undefined)[] = [];
  for (const head of subtreeOf(linearDependents, 0).slice(1)) {
    // Each landing nests the d-tree one step deeper, and a file's d-trees have a limit.
    const landings =
      linearDependents[head].filter((word) => heads[word] !== head).length + displaced[head].length;
    const row = landings <= MOST_LANDINGS ? bracket(head, rowOf(head)) : undefined;
    trees[head] =
      row &&
      displaced[head].reduceRight((below, { word, isFirst }) => {
        const label = siteLabel(names.tag(linear[word]), "'");
        return isFirst
          ? `${label}(${slot(word)} ${label} .. ${below})`
          : `${label}(${label} .. ${below} ${slot(word)})`;
      }, `${PHRASE}(${row})`);
  }
  return trees;
}
