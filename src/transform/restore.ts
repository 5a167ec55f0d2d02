import type { MarkedTree } from "./marks.js";
import { Ranking } from "./ranking.js";

/** Picks a head for a lifted word that has no explicit rank, in place of the fixed ranking. */
export type HeadChooser = (word: number, ranking: Ranking) => number;

/**
 * The search for a reading that explains all path marks runs the ranking many times, so it has
 * bounds.
 */
const SEARCH = { words: 250, liftedWords: 24, rank: 4 };

/** The syntactic heads of a marked tree. Whatever the marks say, the result is a forest. */
export function restore(tree: MarkedTree, chooser?: HeadChooser): number[] {
  let ranking = lower(tree, undefined, chooser);
  if (!chooser && ranking.defects > 0) ranking = explainPathMarks(tree, ranking);
  const { heads } = ranking.lowering;
  for (let word = 1; word < heads.length; word++) if (tree.marks[word]?.covered) heads[word] = 0;
  return heads;
}

function lower(
  tree: MarkedTree,
  trialRanks?: ReadonlyMap<number, number>,
  chooser?: HeadChooser,
): Ranking {
  const ranking = new Ranking(tree);
  ranking.run((word, mark) => {
    if (chooser && !mark.rank) return chooser(word, ranking);
    // A parser may predict a rank past the last candidate; the first is then the best guess.
    const head = ranking.candidateAt(mark.rank || trialRanks?.get(word) || 1);
    return head === undefined || head === tree.heads[word]
      ? (ranking.candidateAt(1) as number)
      : head;
  });
  return ranking;
}

/**
 * Gives one word at a time a later candidate, and keeps each change that leaves fewer marks
 * unexplained.
 */
function explainPathMarks(tree: MarkedTree, greedy: Ranking): Ranking {
  const open = tree.marks.flatMap((mark, word) => (mark?.lifted && !mark.rank ? [word] : []));
  if (tree.heads.length > SEARCH.words || open.length > SEARCH.liftedWords) return greedy;
  let best = greedy;
  let ranks = new Map<number, number>();
  for (let before: Ranking | undefined; before !== best; ) {
    before = best;
    for (let rank = 2; rank <= SEARCH.rank; rank++) {
      for (const word of open) {
        const trialRanks = new Map(ranks).set(word, rank);
        const trial = lower(tree, trialRanks);
        if (trial.defects === 0) return trial;
        if (trial.defects < best.defects) [best, ranks] = [trial, trialRanks];
      }
    }
  }
  // Marks that no reading explains come from a parser, and there the first choices are the better
  // bet.
  return greedy;
}
