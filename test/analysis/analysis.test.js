import { expect, test } from "vitest";
import { evaluate, evaluateTrees, stats, statsOfTrees } from "../../src/index.js";
import { SAMPLE } from "../support/files.js";
import { fromConllu, toConllu } from "../support/trees.js";

test("stats of the sample, as counted from its trees", async () => {
  const figures = await stats(SAMPLE);
  expect(figures).toMatchObject({
    sentences: 9,
    words: 61,
    nonProjectiveArcs: 10,
    nonProjectiveSentences: 8,
    liftSteps: 11,
    liftHeights: { 1: 9, 2: 1 },
    illNestedSentences: 1,
  });
  expect(figures.liftedRelations[0]).toEqual({
    relation: "obj",
    lifted: 4,
    total: 6,
    percent: 66.667,
  });
  // Two lifts of the sample need a rank, and a path mark settles both.
  const recovered = Object.fromEntries(figures.schemes.map((row) => [row.scheme, row.recovered]));
  expect(recovered).toMatchObject({ exact: 10, head: 8, "head+path": 10, baseline: 0 });
  expect(statsOfTrees(fromConllu(SAMPLE))).toEqual(figures);
});

test("stats of nothing divide by nothing", async () => {
  expect(await stats("")).toMatchObject({ sentences: 0, nonProjectiveArcsPercent: null });
});

const gold = [
  { heads: [3, 0, 2, 2], labels: ["amod", "root", "nsubj:pass", "obl"] },
  { heads: [3, 0, 2, 2], labels: ["amod", "root", "obj", "obl"] },
];
const system = [
  { heads: [3, 0, 2, 2], labels: ["amod", "root", "nsubj", "obl"] },
  { heads: [2, 0, 2, 1], labels: ["amod", "root", "obj", "obl"] },
];

test("evaluate scores all arcs and the non-projective ones", async () => {
  const scores = await evaluate(gold.map(toConllu), system.map(toConllu));
  expect(scores).toMatchObject({
    uas: 75,
    las: 62.5,
    exactMatch: { unlabelled: 50, labelled: 0 },
    nonProjective: { gold: 2, system: 2, precision: 50, recall: 50 },
  });
  expect(scores.relations.find(({ relation }) => relation === "amod").nonProjective).toMatchObject({
    precision: 100,
    recall: 50,
  });
  expect(evaluateTrees(gold, system, { subtypes: false })).toMatchObject({
    las: 75,
    exactMatch: { labelled: 50 },
  });
});

test("a sentence that the system left unparsed counts as wrong", async () => {
  const unparsed = { ...gold[1], heads: ["_", "_", "_", "_"] };
  expect(await evaluate(gold.map(toConllu), [gold[0], unparsed].map(toConllu))).toMatchObject({
    uas: 50,
    unparsedSystem: 1,
  });
});

test.each([
  [
    SAMPLE.replace("2\tkettle", "2\tpot"),
    /input:15: sentence plain: word 2 is "pot" here but "kettle" in the gold input:15/,
  ],
  [SAMPLE.replace(/4\t\.\t.*\n/, ""), /word 4 is missing here/],
  [
    SAMPLE.slice(0, SAMPLE.indexOf("# sent_id = question")),
    /this is sentence 3, but the system input ends after 2/,
  ],
  [SAMPLE + SAMPLE, /this is sentence 10, but the gold input ends after 9/],
])("files that part are refused at the place (%#)", async (other, message) => {
  await expect(evaluate(SAMPLE, other)).rejects.toThrow(message);
});
