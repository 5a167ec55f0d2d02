import { Dominance } from "./dominance.js";
import { depthsOf, type Heads } from "./heads.js";
import { blocksOf, inBlock } from "./projectivity.js";

/**
 * Attaches every word to its lowest ancestor whose block contains it. Takes time linear in words
 * plus lift steps.
 *
 * The result is projective. If two blocks share a word, they belong to an ancestor and its
 * descendant, and the ancestor's block contains the other. So blocks nest, and each word goes to the
 * owner of the next larger block. Each word's projection is then its block, which is unbroken.
 *
 * No projective lift puts any word lower. Lifting only takes descendants away, so in any projective
 * lift a word's projection is an unbroken run of its original descendants, and lies inside its
 * block. A word's linear head must therefore have the word in its block.
 */
export function minimalLift(heads: Heads): number[] {
  const blocks = blocksOf(heads);
  const linear = heads.slice();
  for (let word = 1; word < heads.length; word++) {
    while (!inBlock(blocks, linear[word], word)) linear[word] = heads[linear[word]];
  }
  return linear;
}

/** The words that `linear` attaches elsewhere than `syntactic` does. */
export function liftedWords(syntactic: Heads, linear: Heads): number[] {
  const words: number[] = [];
  for (let word = 1; word < linear.length; word++)
    if (linear[word] !== syntactic[word]) words.push(word);
  return words;
}

/** From the word's syntactic head up to, but not including, its linear head. */
export function liftingPath(syntactic: Heads, linear: Heads, word: number): number[] {
  return climb(syntactic, syntactic[word], linear[word]);
}

function climb(heads: Heads, from: number, until: number): number[] {
  const path: number[] = [];
  for (let step = from; step !== until && step !== 0; step = heads[step]) path.push(step);
  return path;
}

/** For each word, whether it is on some lifting path. Linear time, however long the paths are. */
export function onLiftingPaths(syntactic: Heads, linear: Heads): boolean[] {
  const depths = depthsOf(syntactic);
  const highestReach = depths.slice();
  for (const word of new Dominance(syntactic).bottomUp) {
    const head = syntactic[word];
    highestReach[head] = Math.min(highestReach[head], highestReach[word], depths[linear[word]]);
  }
  return depths.map((depth, word) => highestReach[word] < depth);
}

/**
 * The minimal lift, raised until each word's syntactic head is below its linear head in the lifted
 * tree as well. A PP-GDG derives only such lifts, since it passes a lifting condition down the
 * lifted tree.
 */
export function derivableLift(heads: Heads): number[] {
  for (let linear = minimalLift(heads); ; linear = minimalLift(linear)) {
    const dominance = new Dominance(linear);
    const raised = linear.map((head, word) => {
      let higher = head;
      while (!dominance.dominates(higher, heads[word])) higher = linear[higher];
      return higher;
    });
    if (raised.every((head, word) => head === linear[word])) return linear;
    linear = raised;
  }
}

/**
 * The lifting path as a PP-GDG sees it: from the word's syntactic head up the lifted tree. The lift
 * must be derivable.
 */
export function linearPath(syntactic: Heads, linear: Heads, word: number): number[] {
  return climb(linear, syntactic[word], linear[word]);
}
