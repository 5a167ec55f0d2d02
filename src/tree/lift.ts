import { Dominance } from "./dominance.js";
import { depthsOf, type Heads, zeros } from "./heads.js";
import { blocksOf } from "./projectivity.js";

/**
 * Attaches every word to its lowest ancestor whose block contains it.
 * Blocks nest, so that ancestor owns the narrowest block around the word's own. Each head claims the words in its
 * block, jumping over those that a nearer head has claimed from the same side; the narrower claim wins.
 */
export function minimalLift(heads: Heads): number[] {
  const { first, last } = blocksOf(heads);
  const linear = zeros(heads.length);
  const width = (word: number): number => last[word] - first[word];
  for (let head = 1; head < heads.length; head++) {
    for (let word = head - 1; word >= first[head]; word = first[word] - 1) {
      if (width(head) < width(linear[word])) linear[word] = head;
    }
    for (let word = head + 1; word <= last[head]; word = last[word] + 1) {
      if (width(head) < width(linear[word])) linear[word] = head;
    }
  }
  return linear;
}

/** The words that `linear` attaches elsewhere than `syntactic` does. */
export function liftedWords(syntactic: Heads, linear: Heads): number[] {
  const words: number[] = [];
  for (let word = 1; word < linear.length; word++) if (linear[word] !== syntactic[word]) words.push(word);
  return words;
}

/** From the word's syntactic head up to, but not including, its linear head. */
export function liftingPath(syntactic: Heads, linear: Heads, word: number): number[] {
  const path: number[] = [];
  for (let step = syntactic[word]; step !== linear[word] && step !== 0; step = syntactic[step]) path.push(step);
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
