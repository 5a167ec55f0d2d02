import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findTreeProblem } from "../../src/tree/heads.js";
import { derivableLift, liftingPath, minimalLift, onLiftingPaths } from "../../src/tree/lift.js";
import { measure } from "../../src/tree/measures.js";
import {
  blocksOf,
  blocksOfProjective,
  isProjectiveForest,
  nonProjectiveWords,
} from "../../src/tree/projectivity.js";
import { stepwiseLift } from "../../src/tree/stepwise-lift.js";
import {
  allForests,
  allHeadArrays,
  ancestors,
  between,
  crossing,
  dominates,
  forests,
  isForest,
  projectiveLifts,
  wordsOf,
} from "../support/trees.js";

describe("against brute force", () => {
  const small = allForests(6);

  test("the enumeration has (n + 1)^(n - 1) forests of each size", () => {
    expect(small).toHaveLength(1 + 3 + 16 + 125 + 1296 + 16807);
  });

  test("the lift of every forest of up to six words is projective and least, and moves only crossing arcs", () => {
    const wrong = small.filter((heads) => {
      const lift = minimalLift(heads);
      const lifts = projectiveLifts(heads);
      const moved = wordsOf(heads).filter((word) => lift[word] !== heads[word]);
      return (
        !lifts.some((other) => `${other}` === `${lift}`) ||
        !lifts.every((other) =>
          wordsOf(heads).every((word) => dominates(heads, other[word], lift[word])),
        ) ||
        `${moved}` !== `${crossing(heads)}`
      );
    });
    expect(wrong).toEqual([]);
  });

  test("any array of heads is rightly told to be a forest, and projective", () => {
    const wrong = allHeadArrays(6).filter(
      (heads) =>
        !findTreeProblem(heads) !== isForest(heads) ||
        isProjectiveForest(heads) !== (isForest(heads) && crossing(heads).length === 0),
    );
    expect(wrong).toEqual([]);
    expect([isProjectiveForest([0, 0, 9]), findTreeProblem([0, 0, 9]).code]).toEqual([
      false,
      "bad-head",
    ]);
  });
});

describe("on larger forests", () => {
  test("crossing arcs, blocks and lifting paths", () => {
    fc.assert(
      fc.property(forests(30), (heads) => {
        const lift = minimalLift(heads);
        const passed = wordsOf(heads).flatMap((word) => liftingPath(heads, lift, word));
        expect(nonProjectiveWords(heads)).toEqual(crossing(heads));
        expect(crossing(lift)).toEqual([]);
        expect(blocksOfProjective(lift)).toEqual(blocksOf(heads));
        expect(onLiftingPaths(heads, lift)).toEqual(heads.map((_, word) => passed.includes(word)));
      }),
    );
  });

  test("a derivable lift has every syntactic head below its linear head", () => {
    fc.assert(
      fc.property(forests(20), (heads) => {
        const lift = derivableLift(heads);
        expect(crossing(lift)).toEqual([]);
        expect(
          wordsOf(heads).filter(
            (word) =>
              !dominates(lift, lift[word], heads[word]) || !dominates(heads, lift[word], word),
          ),
        ).toEqual([]);
      }),
    );
  });

  test.each(["shortest", "deepest", "spacy"])("order %s equals the plain loop", (order) => {
    fc.assert(
      fc.property(forests(14), (heads) => {
        const now = heads.slice();
        const cost = (word) =>
          order === "deepest"
            ? -ancestors(now, word).length
            : Math.abs(word - (order === "spacy" ? now : heads)[word]);
        for (let open = crossing(now); open.length > 0; open = crossing(now)) {
          const [word] = open.sort((a, b) => cost(a) - cost(b));
          now[word] = now[now[word]];
        }
        const { linear, onPath } = stepwiseLift(heads, order);
        expect(linear).toEqual(now);
        if (order === "deepest")
          expect([linear, onPath]).toEqual([minimalLift(heads), onLiftingPaths(heads, linear)]);
      }),
    );
  });

  test("gap degree, edge degree and well-nestedness", () => {
    fc.assert(
      fc.property(forests(10), (heads) => {
        const words = wordsOf(heads);
        const projections = words.map((head) =>
          words.filter((word) => dominates(heads, head, word)),
        );
        const fragments = (word) => {
          const inside = between(heads, word, heads[word]);
          return inside.filter(
            (other) => !inside.includes(heads[other]) && !dominates(heads, heads[word], other),
          ).length;
        };
        const interleave = (a, b) =>
          !a.some((word) => b.includes(word)) &&
          /a.*b.*a.*b/.test(
            words.map((word) => (a.includes(word) ? "a" : b.includes(word) ? "b" : "")).join(""),
          );
        expect(measure(heads)).toEqual({
          gapDegree: Math.max(
            ...projections.map((all) => all.filter((word) => !all.includes(word - 1)).length - 1),
          ),
          edgeDegree: Math.max(...words.map(fragments)),
          wellNested: !projections.some((a) => projections.some((b) => interleave(a, b))),
        });
      }),
    );
  });
});
