import { attachCoveredRoots, minimalLiftIgnoringCoveredRoots } from "../tree/covered-roots.js";
import type { Heads } from "../tree/heads.js";
import { minimalLift, onLiftingPaths } from "../tree/lift.js";
import { stepwiseLift } from "../tree/stepwise-lift.js";
import type { LabelledTree } from "../tree/tagged-tree.js";
import { type MarkedTree, makeMark, noMarks } from "./marks.js";
import { type Encoding, SCHEME_RECORDS } from "./options.js";
import { Ranking } from "./ranking.js";

/** Lifts a tree and marks the lifts. */
export function encode(tree: LabelledTree, encoding: Encoding): MarkedTree {
  const { heads, relations } = tree;
  const { coveredRoot } = encoding;
  const records = SCHEME_RECORDS[encoding.scheme];
  const syntactic =
    coveredRoot === "none" || coveredRoot === "ignore"
      ? heads
      : attachCoveredRoots(heads, coveredRoot);
  const { linear, onPath } = lift(syntactic, heads, encoding);

  const marks = noMarks(heads.length);
  for (let word = 1; word < heads.length; word++) {
    const head = heads[word];
    const lifted = records.lift && linear[word] !== head;
    if (head !== syntactic[word]) marks[word] = makeMark({ covered: true });
    else if (lifted || onPath?.[word]) {
      const headRelation = (lifted && records.head && relations[head]) || undefined;
      marks[word] = makeMark({ lifted, headRelation, onPath: onPath?.[word] });
    }
  }
  const marked = { heads: linear, projective: coveredRoot !== "ignore", relations, marks };
  if (
    !records.rank ||
    (coveredRoot === "none" && namesOneHeadEach(marked)) ||
    writeRanks(marked, syntactic)
  )
    return marked;
  // Parking covered roots can leave a word above its own head, where no rank reaches. Without
  // parking one always does.
  return encode(tree, { ...encoding, coveredRoot: "none" });
}

/** The `exact` marks for any projective lift of a tree. */
export function markLifts({ heads, relations }: LabelledTree, linear: Heads): MarkedTree {
  const marks = heads.map((head, word) =>
    head === linear[word]
      ? undefined
      : makeMark({ lifted: true, headRelation: relations[head] || undefined }),
  );
  const marked = { heads: linear, projective: true, relations, marks };
  writeRanks(marked, heads);
  return marked;
}

function lift(
  syntactic: Heads,
  original: Heads,
  encoding: Encoding,
): { linear: number[]; onPath: boolean[] | undefined } {
  const { order, coveredRoot, scheme } = encoding;
  const ignore = coveredRoot === "ignore";
  const wantsPaths = SCHEME_RECORDS[scheme].path;
  // Deepest-first only ever moves projective subtrees, which narrows no block: it is the minimal
  // lift, done slowly.
  if (order === "minimal" || (order === "deepest" && !ignore)) {
    const linear = ignore ? minimalLiftIgnoringCoveredRoots(syntactic) : minimalLift(syntactic);
    return { linear, onPath: wantsPaths ? onLiftingPaths(syntactic, linear) : undefined };
  }
  const { linear, onPath } = stepwiseLift(syntactic, order, ignore, original);
  return { linear, onPath: wantsPaths ? onPath : undefined };
}

/**
 * Whether each mark names a relation that one word alone has, which is then its first candidate.
 * The lifted word is no candidate, and its linear head comes after any word below it.
 */
function namesOneHeadEach({ heads, relations, marks }: MarkedTree): boolean {
  for (let word = 1; word < marks.length; word++) {
    if (!marks[word]?.lifted) continue;
    const wanted = marks[word]?.headRelation;
    if (wanted === undefined) return false;
    let named = 0;
    for (let other = 1; other < marks.length; other++)
      if (relations[other] === wanted && other !== word && other !== heads[word] && ++named > 1)
        return false;
  }
  return true;
}

/**
 * Runs the decoder, and writes the true head's rank wherever it is not 1. False if some head has no
 * rank.
 */
function writeRanks(tree: MarkedTree, syntactic: Heads): boolean {
  const ranking = new Ranking(tree);
  let complete = true;
  ranking.run((word, mark) => {
    const rank = ranking.rankOf(syntactic[word]);
    if (rank > 1) mark.rank = rank;
    if (rank === 0) complete = false;
    return rank === 0 ? tree.heads[word] : syntactic[word];
  });
  return complete;
}
