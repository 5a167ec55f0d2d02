import { CountMap, compareText, mergeCounts, percent } from "../base/counts.js";
import { holdsMark } from "../transform/label-notation.js";
import { nonProjectiveWords } from "../tree/projectivity.js";
import { baseRelation, type LabelledTree } from "../tree/tagged-tree.js";

/**
 * Words count under their gold relation, except `proposed` and `proposedRight`, which count under
 * the system's.
 */
interface ArcCounts {
  words: number;
  rightHeads: number;
  rightArcs: number;
  wanted: number;
  wantedRight: number;
  proposed: number;
  proposedRight: number;
}

export interface EvaluationCounts {
  sentences: number;
  unlabelledMatches: number;
  labelledMatches: number;
  markedWords: number;
  relations: CountMap<string, ArcCounts>;
}

/** In percent; null where there is nothing to divide by. */
export interface Scores {
  words: number;
  uas: number | null;
  las: number | null;
  /**
   * An arc is right if its head is. Precision is over the system's non-projective arcs, recall over
   * the gold ones.
   */
  nonProjective: {
    gold: number;
    system: number;
    recovered: number;
    precision: number | null;
    recall: number | null;
    /** Crossing F: the harmonic mean of the two. It is 0 if only one side has such arcs. */
    f: number | null;
  };
}

export interface Evaluation extends Scores {
  sentences: number;
  /** Whether `nsubj:pass` and `nsubj` count as different. */
  subtypes: boolean;
  exactMatch: { unlabelled: number | null; labelled: number | null };
  /** System words whose label still holds a lift mark. */
  markedWords: number;
  relations: ({ relation: string } & Scores)[];
}

function emptyArcs(): ArcCounts {
  return {
    words: 0,
    rightHeads: 0,
    rightArcs: 0,
    wanted: 0,
    wantedRight: 0,
    proposed: 0,
    proposedRight: 0,
  };
}

export function emptyEvaluation(): EvaluationCounts {
  return {
    sentences: 0,
    unlabelledMatches: 0,
    labelledMatches: 0,
    markedWords: 0,
    relations: new CountMap(emptyArcs),
  };
}

/** The two trees must be of one length. Where the system gave none, every word is wrong. */
export function addToEvaluation(
  counts: EvaluationCounts,
  gold: LabelledTree,
  system: LabelledTree | undefined,
  subtypes: boolean,
): void {
  const relationOf = (tree: LabelledTree, word: number): string =>
    subtypes ? tree.relations[word] : baseRelation(tree.relations[word]);
  const arcsOf = (tree: LabelledTree, word: number): ArcCounts =>
    counts.relations.of(relationOf(tree, word));
  const rightHead = (word: number): number => Number(gold.heads[word] === system?.heads[word]);
  let [allHeads, allArcs] = [1, 1];
  for (let word = 1; word < gold.heads.length; word++) {
    const arcs = arcsOf(gold, word);
    const rightArc =
      rightHead(word) && Number(system && relationOf(gold, word) === relationOf(system, word));
    arcs.words++;
    arcs.rightHeads += rightHead(word);
    arcs.rightArcs += rightArc;
    allHeads &= rightHead(word);
    allArcs &= rightArc;
    if (system && holdsMark(system.relations[word]) && !holdsMark(gold.relations[word]))
      counts.markedWords++;
  }
  for (const word of nonProjectiveWords(gold.heads)) {
    arcsOf(gold, word).wanted++;
    arcsOf(gold, word).wantedRight += rightHead(word);
  }
  counts.sentences++;
  counts.unlabelledMatches += allHeads;
  counts.labelledMatches += allArcs;
  if (!system) return;
  for (const word of nonProjectiveWords(system.heads)) {
    arcsOf(system, word).proposed++;
    arcsOf(system, word).proposedRight += rightHead(word);
  }
}

function crossingF({ wanted, wantedRight, proposed, proposedRight }: ArcCounts): number | null {
  if (wanted + proposed === 0) return null;
  // 2PR / (P + R), with both fractions multiplied out.
  return (
    percent(2 * proposedRight * wantedRight, proposedRight * wanted + wantedRight * proposed) ?? 0
  );
}

function scoresOf(arcs: ArcCounts): Scores {
  return {
    words: arcs.words,
    uas: percent(arcs.rightHeads, arcs.words),
    las: percent(arcs.rightArcs, arcs.words),
    nonProjective: {
      gold: arcs.wanted,
      system: arcs.proposed,
      recovered: arcs.wantedRight,
      precision: percent(arcs.proposedRight, arcs.proposed),
      recall: percent(arcs.wantedRight, arcs.wanted),
      f: crossingF(arcs),
    },
  };
}

export function summarizeEvaluation(counts: EvaluationCounts, subtypes: boolean): Evaluation {
  const { sentences, markedWords } = counts;
  return {
    sentences,
    ...scoresOf([...counts.relations.values()].reduce(mergeCounts, emptyArcs())),
    subtypes,
    exactMatch: {
      unlabelled: percent(counts.unlabelledMatches, sentences),
      labelled: percent(counts.labelledMatches, sentences),
    },
    markedWords,
    relations: [...counts.relations]
      .sort((a, b) => b[1].words - a[1].words || compareText(a[0], b[0]))
      .map(([relation, arcs]) => ({ relation, ...scoresOf(arcs) })),
  };
}
