import fc from "fast-check";
import { expect, test } from "vitest";
import { heaviestForest, heaviestTree } from "../../src/tree/spanning-tree.js";
import { allForests, isForest } from "../support/trees.js";

const SIZE = 5;
const FORESTS = allForests(SIZE).filter(({ length }) => length === SIZE + 1);
const rootsOf = (heads) => heads.filter((head) => head === 0).length - 1;
const weights = fc.array(fc.integer({ min: -20, max: 0 }), {
  minLength: (SIZE + 1) ** 2,
  maxLength: (SIZE + 1) ** 2,
});

test.each([
  ["forest", heaviestForest, FORESTS],
  ["tree", heaviestTree, FORESTS.filter((heads) => rootsOf(heads) === 1)],
])("the heaviest %s is the one that brute force finds", (_, find, candidates) => {
  fc.assert(
    fc.property(weights, (drawn) => {
      const weightOf = (word, head) => drawn[word * (SIZE + 1) + head];
      const total = (heads) =>
        heads.reduce((sum, head, word) => sum + (word && weightOf(word, head)), 0);
      const nodes = [...Array(SIZE + 1).keys()];
      const found = find(
        nodes.map((word) =>
          nodes
            .filter((head) => word > 0 && head !== word)
            .map((head) => ({ head, weight: weightOf(word, head) })),
        ),
      );
      expect(isForest(found)).toBe(true);
      expect(total(found)).toBe(Math.max(...candidates.map(total)));
    }),
  );
});
