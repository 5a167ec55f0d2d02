import { expect, test } from "vitest";
import { bestProjectiveTree } from "../../src/tree/projective-tree.js";
import { seededRandom } from "../support/random.js";
import { allTrees, crossing, wordsOf } from "../support/trees.js";

test.each([1, 2, 3, 5])("the best projective tree of %i words is that of brute force", (size) => {
  const random = seededRandom(size);
  const trees = allTrees(size).filter((heads) => crossing(heads).length === 0);
  for (let round = 0; round < 40; round++) {
    const scores = trees[0].map(() => trees[0].map(() => -random.below(1e9)));
    const total = (heads) =>
      wordsOf(heads).reduce((sum, word) => sum + scores[word][heads[word]], 0);
    expect(bestProjectiveTree(scores)).toEqual(trees.toSorted((a, b) => total(b) - total(a))[0]);
  }
});
