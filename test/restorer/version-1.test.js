// What a stored version 1 rule file does, every later release must do with it.
import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { deprojectivizeText } from "../../src/index.js";
import { taggedSentence } from "../support/conllu.js";
import { goldenRows, madeUp, rowsOf, withTrees } from "../support/made-up.js";
import { fromConllu } from "../support/trees.js";

const SCHEMES = ["head", "path", "head+path"];
const STORED = JSON.parse(madeUp("rules.json"));
const NO_WEIGHTS = { doubting: {}, trusting: {}, suspicion: {} };

const marked = (scheme) => withTrees(`marked-${scheme}.txt`);
const restoreWith = (model, input) => deprojectivizeText(input, { rules: { ...STORED, model } });

describe("the stored model", () => {
  test.each(SCHEMES)("restores parser output under %s as ever", async (scheme) => {
    const restored = await deprojectivizeText(marked(scheme), { rules: madeUp("rules.json") });
    expect(rowsOf(restored)).toEqual(goldenRows(`restored-${scheme}.txt`));
  });

  // Among all the others, a weak feature could change its name or meaning and move no word.
  test.each(goldenRows("restored-by-feature.txt").map((row) => row.split(" ")))(
    "restores as ever when %s keeps only its %s features",
    async (part, kind, digest) => {
      const kept = Object.entries(STORED.model[part]).filter(
        ([name]) => name.split(" ")[0] === kind,
      );
      // Suspicion only mixes the other two parts, so it needs them.
      const others = part === "suspicion" ? STORED.model : NO_WEIGHTS;
      const model = { ...others, [part]: Object.fromEntries(kept) };
      const rows = rowsOf(await restoreWith(model, SCHEMES.map(marked).join("")));
      expect(createHash("sha256").update(rows.join("\n")).digest("hex").slice(0, 16)).toBe(digest);
    },
  );
});

describe("a written model", () => {
  const DISTANCES = Array.from({ length: 20 }, (_, index) => index + 1);

  /** A word with a mark that nothing fits, this far before the root. */
  const markedAt = (distance) =>
    taggedSentence(
      `X _ ${distance + 1} dep|absent`,
      ...Array(distance - 1).fill(`X _ ${distance + 1} dep`),
      "X _ 0 root",
      `X _ ${distance + 1} dep`,
    );

  test.each([
    [1, [1]],
    [2, [2]],
    [3, [3]],
    [4, [4, 5]],
    [6, [6, 7, 8]],
    [9, [9, 10, 11, 12, 13, 14]],
    [15, [15, 16, 17, 18, 19, 20]],
  ])("has in distance bucket %i the distances %j", async (bucket, distances) => {
    // The word leaves its linear head just if that is in the penalized bucket.
    const model = { ...NO_WEIGHTS, doubting: { [`distance before${bucket}`]: -1 } };
    const trees = fromConllu(await restoreWith(model, DISTANCES.map(markedAt).join("")));
    const moved = DISTANCES.filter((distance, index) => trees[index].heads[0] !== distance + 1);
    expect(moved).toEqual(distances);
  });

  // The stored model gives these two features of every tree too little weight to show.
  test.each(["bias", "head root TOP"])("overrules a mark only if %s raises doubt", async (name) => {
    // The mark names the object, but the adjective agrees with the subject.
    const sentence = taggedSentence(
      "ADJ Case=Nom 2 amod|obj",
      "VERB _ 0 root",
      "NOUN Case=Acc 2 obj",
      "NOUN Case=Nom 2 nsubj",
    );
    async function headWithSuspicion(weight) {
      const suspicion = { [name]: weight };
      const model = { ...NO_WEIGHTS, doubting: { "agreement =--": 5 }, suspicion };
      return fromConllu(await restoreWith(model, sentence))[0].heads[0];
    }
    expect(await headWithSuspicion(-10)).toBe(3);
    expect(await headWithSuspicion(10)).toBe(4);
  });
});
