import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  deprojectivizeText,
  evaluate,
  learnRules,
  OptionError,
  projectivizeText,
} from "../../src/index.js";
import { fixture, workspace } from "../support/files.js";
import { drawTreebank, withCells } from "../support/language.js";
import { madeUp, rowsOf, withTrees } from "../support/made-up.js";
import {
  crossing,
  fromConllu,
  isForest,
  labelledTrees,
  toConllu,
  wordsOf,
} from "../support/trees.js";

const [train, dev, gold] = [drawTreebank(1, 300), drawTreebank(2, 200), drawTreebank(3, 100)];
const file = await learnRules(train);
const rules = JSON.stringify(file);
/** What a perfect projective parser gives that knows no marks. */
const unmarked = (conllu) => projectivizeText(conllu, { scheme: "baseline" });
const scoresOf = async (parsed, options, expected = gold) =>
  evaluate(expected, await deprojectivizeText(parsed, { rules, ...options }));

async function summaryOf(parsed, options) {
  let summary;
  await deprojectivizeText(parsed, {
    rules,
    ...options,
    onSummary: (given) => {
      summary = given;
    },
  });
  return summary;
}

/** The subject is the root, and the verb its modifier. */
const upsideDown = (conllu) =>
  withCells(conllu, (cells, rows) => {
    const subject = rows.find((row) => row[7] === "nsubj");
    if (!subject) return cells;
    if (cells === subject) return cells.with(6, 0).with(7, "root");
    return cells[7] === "root" ? cells.with(6, subject[0]).with(7, "amod") : cells;
  });

describe("the scopes", () => {
  test("marked is the default, and leaves output with no marks as it is", async () => {
    const parsed = await unmarked(gold);
    expect(await deprojectivizeText(parsed, { rules })).toBe(parsed);
  });

  test("crossing finds the arcs that were never marked", async () => {
    const parsed = await unmarked(gold);
    const { nonProjective } = await scoresOf(parsed, { reattach: "crossing" });
    expect(nonProjective.gold).toBeGreaterThan(40);
    expect(nonProjective.f).toBeGreaterThan(90);
    expect((await summaryOf(parsed, { reattach: "crossing" })).model).toMatchObject({
      crossingMoves: nonProjective.system,
      otherMoves: 0,
    });
  });

  test("all turns an arc round, changes the root and mends both labels", async () => {
    const parsed = upsideDown(gold);
    expect((await scoresOf(parsed, { reattach: "crossing" })).las).toBeLessThan(80);
    expect((await scoresOf(parsed, { reattach: "all" })).las).toBeGreaterThan(97);
  });

  test("a new root gets the parser's own name for roots", async () => {
    const restored = await deprojectivizeText(upsideDown(gold).replaceAll("\troot", "\tROOT"), {
      rules,
      reattach: "all",
    });
    expect(new Set(restored.match(/\t0\t\w+/g))).toEqual(new Set(["\t0\tROOT"]));
  });

  test("whatever comes in, each keeps its promise", async () => {
    const labels = fc.constantFrom(
      "amod",
      "obj",
      "amod|obj",
      "amod|",
      "obj%",
      "amod|obj#3",
      "a|null",
    );
    const tags = fc.array(fc.constantFrom("ADJ", "NOUN", "VERB"), { minLength: 12, maxLength: 12 });
    const moved = { marked: 0, crossing: 0, all: 0 };
    for (const reattach of Object.keys(moved)) {
      await fc.assert(
        fc.asyncProperty(labelledTrees(12, labels), tags, async (tree, drawn) => {
          const input = toConllu({ ...tree, tags: drawn });
          const [mended] = fromConllu(await deprojectivizeText(input, { rules, reattach }));
          const heads = [0, ...mended.heads];
          const roots = (one) => one.heads.filter((head) => head === 0).length;
          const movers = wordsOf(heads).filter(
            (word) => !tree.labels[word - 1].includes("|") && heads[word] !== tree.heads[word - 1],
          );
          expect(isForest(heads)).toBe(true);
          expect(mended.labels.join()).not.toMatch(/[|%]/);
          expect(roots(mended)).toBeLessThanOrEqual(
            roots(tree) + tree.labels.filter((label) => label === "a|null").length,
          );
          if (reattach === "crossing")
            expect(crossing(heads)).toEqual(expect.arrayContaining(movers));
          moved[reattach] += movers.length;
        }),
      );
    }
    expect(moved.marked).toBe(0);
    expect(Math.min(moved.crossing, moved.all)).toBeGreaterThan(20);
  });

  test("the lifting rules and their rates are evidence", async () => {
    const evidence = { ...file.model.trust.evidence, crossing: -30, noRule: 0, ruleRate: 15 };
    const byRules = { ...file, model: { ...file.model, trust: { evidence, relations: {} } } };
    const recall = async (given) =>
      (
        await scoresOf(await unmarked(gold), {
          rules: { ...byRules, rules: given },
          reattach: "crossing",
        })
      ).nonProjective.recall;
    expect(await recall(file.rules)).toBeGreaterThan(90);
    expect(await recall(file.rules.map((rule) => ({ ...rule, rate: 0.1 })))).toBe(0);
    expect(await recall([])).toBe(0);
  });
});

describe("tuning", () => {
  /** Annotates otherwise than the treebank, so the model is sure that it is wrong. */
  const ownStyle = (conllu) =>
    withCells(conllu, (cells, rows) =>
      cells[7] === "punct" && rows[0][3] === "NOUN" ? cells.with(6, 1) : cells,
    );

  test("with a parser that is always right, the trees are left alone", async () => {
    const perfect = ownStyle(gold);
    const tuned = await learnRules(train, { gold: ownStyle(dev), parsed: ownStyle(dev) });
    expect((await scoresOf(perfect, { reattach: "all" }, perfect)).las).toBeLessThan(97);
    expect(
      (await scoresOf(perfect, { rules: tuned, reattach: "all" }, perfect)).las,
    ).toBeGreaterThan(99.5);
  });

  test("makes crossing the default, and foretells the gain", async () => {
    const tuned = await learnRules(train, { gold: dev, parsed: await unmarked(dev) });
    const { plain, crossing: foretold } = tuned.tuning.scores;
    expect(plain.las).toBe((await evaluate(dev, await unmarked(dev))).las);
    expect(foretold.las - plain.las).toBeGreaterThan(5);
    expect((await scoresOf(await unmarked(gold), { rules: tuned })).las).toBeCloseTo(
      foretold.las,
      -0.5,
    );
  });

  test("on sentences of the treebank itself, it does not foretell what the model has learned by heart", async () => {
    // Each adjective goes with a noun at random, which can be remembered but not predicted.
    const arbitrary = withCells(train, (cells, rows) => {
      const nouns = rows.filter((row) => row[3] === "NOUN");
      return cells[3] === "ADJ" && nouns.length > 0
        ? cells.with(
            6,
            nouns[((cells[2].slice(1) * 7 + nouns[0][2].slice(1) * 13) % 31) % nouns.length][0],
          )
        : cells;
    });
    const parsed = await unmarked(arbitrary);
    const { tuning } = await learnRules(arbitrary, { gold: arbitrary, parsed });
    const byHeart = await scoresOf(
      parsed,
      { rules: await learnRules(arbitrary), reattach: "all" },
      arbitrary,
    );
    expect(tuning.sentences).toBeLessThan(120);
    expect(tuning.scores.all.crossingF).toBeLessThan(byHeart.nonProjective.f - 15);
  });

  test("needs both files, with the same sentences", async () => {
    await expect(learnRules(train, { gold: dev })).rejects.toThrow(OptionError);
    await expect(learnRules(train, { gold: dev, parsed: gold })).rejects.toMatchObject({
      code: "misaligned",
    });
  });
});

describe("other annotation", () => {
  const without = (conllu, columns) =>
    withCells(conllu, (cells) => cells.map((cell, at) => (columns.includes(at) ? "_" : cell)));

  test.each([
    ["LEMMA", [2]],
    ["FEATS", [5]],
    ["UPOS", [3]],
    ["all three", [2, 3, 5]],
  ])("a treebank without %s works", async (_, columns) => {
    const options = { rules: await learnRules(without(train, columns)), reattach: "crossing" };
    const parsed = await unmarked(without(gold, columns));
    expect((await scoresOf(parsed, options)).las).toBeGreaterThan(
      (await evaluate(gold, parsed)).las + 1,
    );
    expect((await summaryOf(parsed, options)).model.warnings).toEqual([]);
  });

  test.each([
    [gold.replaceAll("NOUN", "NN"), /have a tag that/],
    [gold.replaceAll("amod", "ATR"), /have a label that/],
    [without(gold, [2, 5]), /LEMMA, FEATS, which the input lacks/],
  ])("gets a warning (%#)", async (input, warning) => {
    expect((await summaryOf(input, { reattach: "crossing" })).model.warnings).toEqual([
      expect.stringMatching(warning),
    ]);
  });
});

describe("the rule file", () => {
  test("is the same for the same trees in any order", async () => {
    expect(JSON.stringify(await learnRules(train.split(/(?<=\n\n)/).reverse()))).toBe(rules);
  });

  test.each(["marked", "crossing", "all"])(
    "of version 2 restores as ever with %s",
    async (reattach) => {
      const restored = await deprojectivizeText(withTrees("marked-head+path.txt"), {
        rules: fixture("golden/v2/rules.json"),
        reattach,
      });
      expect(rowsOf(restored)).toEqual(
        fixture(`golden/v2/restored-${reattach}.txt`).trimEnd().split("\n"),
      );
    },
  );

  test("of version 1, or none, cannot move unmarked words", async () => {
    await expect(
      deprojectivizeText("", { rules: madeUp("rules.json"), reattach: "all" }),
    ).rejects.toThrow(/version 1/);
    await expect(deprojectivizeText("", { reattach: "crossing" })).rejects.toThrow(/needs a model/);
  });

  test.each([
    [
      {
        model: {
          ...file.model,
          heads: { ...file.model.heads, weights: file.model.heads.weights.slice(0, 400) },
        },
      },
      /"heads"/,
    ],
    [{ model: { ...file.model, trust: { evidence: {}, relations: {} } } }, /"trust"/],
    [
      { model: { ...file.model, relations: { ...file.model.relations, ofRoots: [99] } } },
      /"relations"/,
    ],
    [{ rules: [{ ...file.rules[0], path: "(" }] }, /path of a rule/],
    [{ rules: [null] }, /rule 1/],
    [{ categories: null }, /"categories"/],
  ])("is refused when damaged (%#)", async (damage, message) => {
    await expect(deprojectivizeText("", { rules: { ...file, ...damage } })).rejects.toMatchObject({
      code: "bad-model",
      reason: expect.stringMatching(message),
    });
  });
});

test("the command line tunes, restores, and shows what moved and what it gained", async () => {
  const { run } = workspace({
    train,
    dev,
    gold,
    "dev.parsed": await unmarked(dev),
    parsed: await unmarked(gold),
  });
  expect(run("rules train --gold dev --parsed dev.parsed -o rules.json").stderr).toMatch(
    /--reattach crossing \(default\) +[\d.]+% +\+\d/,
  );
  const [, moves] = /moved (\d+) unmarked words to a crossing arc/.exec(
    run("deprojectivize parsed --rules rules.json -o restored").stderr,
  );
  const { las, before } = JSON.parse(run("evaluate gold restored --before parsed --json").stdout);
  const { words, mended, broken } = before.changes.crossing;
  expect(words).toBe(Number(moves));
  expect(((las - before.las) * before.words) / 100).toBeCloseTo(mended - broken, 1);
  expect(run("show gold restored --before parsed -n 1 --width 200").stdout).toMatch(
    /gold.*before.*after \(\d non-projective\)/,
  );
});
