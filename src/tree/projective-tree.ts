import type { Heads } from "./heads.js";
import { zeros } from "./heads.js";

/** The best way to build a span, and where it is split. */
interface Best {
  score: number;
  split: number;
}

/**
 * The projective tree with one root whose arcs score highest (Eisner 1996). `scores[word][head]`
 * must be finite. With h at one end of a span and e at the other:
 *
 *   arc[h][e]    = best over k of   half[h][k] + half[e][next to k] + scores[e][h]
 *   half[h][e]   = best over d of   arc[h][d] + half[d][e]
 */
export function bestProjectiveTree(scores: readonly (readonly number[])[]): Heads {
  const size = scores.length - 1;
  const table = (): Best[][] =>
    scores.map((_, word) => Object.assign([], { [word]: { score: 0, split: word } }));
  const [arc, half] = [table(), table()];
  const bestOver = (from: number, to: number, score: (split: number) => number): Best => {
    let best = { score: score(to), split: to };
    for (let split = from; split !== to; split += Math.sign(to - from))
      if (score(split) > best.score) best = { score: score(split), split };
    return best;
  };
  for (let width = 1; width < size; width++) {
    for (let first = 1, last = first + width; last <= size; first++, last++) {
      for (const [head, end, step] of [
        [first, last, 1],
        [last, first, -1],
      ]) {
        arc[head][end] = bestOver(
          head,
          end - step,
          (split) => half[head][split].score + half[end][split + step].score + scores[end][head],
        );
        half[head][end] = bestOver(
          head + step,
          end,
          (split) => arc[head][split].score + half[split][end].score,
        );
      }
    }
  }

  const heads = zeros(size + 1);
  const readHalf = (head: number, end: number): void => {
    if (head === end) return;
    const word = half[head][end].split;
    const { split } = arc[head][word];
    heads[word] = head;
    readHalf(head, split);
    readHalf(word, split + Math.sign(word - head));
    readHalf(word, end);
  };
  const root = bestOver(
    1,
    size,
    (word) => half[word][1].score + half[word][size].score + scores[word][0],
  ).split;
  readHalf(root, 1);
  readHalf(root, size);
  return heads;
}
