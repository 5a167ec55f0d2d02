import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { deprojectivizeText, learnRules, projectivizeText } from "../../src/index.js";
import { writeCategory } from "../../src/patterns/category.js";
import { writeExpression } from "../../src/patterns/expression.js";
import { generalizePaths } from "../../src/patterns/generalize.js";
import { readCategory } from "../../src/patterns/notation-reader.js";
import { SAMPLE, workspace } from "../support/files.js";
import { fromConllu, isForest, labelledTrees, toConllu } from "../support/trees.js";

const generalized = (paths, governor = "SG") =>
  writeExpression(generalizePaths(paths, governor, readCategory));

describe("generalizing paths", () => {
  test.each([
    [["VERB", "VERB VERB"], "VERB*"],
    [["NOUN", "NOUN VERB"], "NOUN VERB?"],
    [["ADJ VERB", "NOUN VERB"], "(ADJ | NOUN) VERB"],
    [["A B", "B A", ""], "(A | B)*"],
  ])("%j gives %s", (paths, expected) => {
    expect(generalized(paths.map((path) => path.split(" ").filter(Boolean)))).toBe(expected);
  });

  test("the expression matches every path, by JavaScript's own RegExp", () => {
    fc.assert(
      fc.property(
        fc.array(fc.array(fc.constantFrom(..."ABCDE"), { maxLength: 4 }), {
          minLength: 1,
          maxLength: 5,
        }),
        (paths) => {
          const pattern = new RegExp(`^${generalized(paths, "A").replaceAll(" ", "")}$`);
          expect(paths.filter((path) => !pattern.test(path.join("")))).toEqual([]);
        },
      ),
    );
  });

  test("any category survives writing and reading", () => {
    const name = fc.oneof(
      fc.string({ unit: "binary", maxLength: 4 }),
      fc.constantFrom("_", "TOP", "a:b", "+", "->", "//"),
    );
    fc.assert(
      fc.property(
        fc.option(name, { nil: undefined }),
        name,
        name,
        name,
        (relation, tag, feature, value) => {
          const category = { relation, tag, features: [[feature, value]] };
          expect(readCategory(writeCategory(category))).toEqual(category);
        },
      ),
    );
  });
});

describe("rules", () => {
  test("of the sample: chains of one and two verbs give VERB*", async () => {
    const { rules } = await learnRules(SAMPLE);
    expect(rules.find(({ dependent }) => dependent === "obj:PRON")).toMatchObject({
      rule: "obj:PRON ↑ VERB VERB* VERB",
      count: 2,
      direction: "left",
      examples: ["think", "bridge"],
    });
  });

  test("the rate counts the places where a rule did not apply", async () => {
    const labels = ["amod", "root", "obj"];
    const text =
      toConllu({ heads: [3, 0, 2], labels }) +
      toConllu({ heads: [2, 3, 0], labels: ["amod", "obj", "root"] }).repeat(3);
    expect((await learnRules(text)).rules).toMatchObject([
      { rule: "amod:X ↑ X X", count: 1, opportunities: 4, rate: 25 },
    ]);
  });

  test("categories and the cut-off are configurable", async () => {
    const names = async (options) =>
      (await learnRules(SAMPLE, options)).rules.map(({ rule }) => rule);
    expect(await names({ lemmas: ["say", "think"], relation: "none" })).toContain(
      "PRON ↑ VERB VERB[lemma=think] VERB[lemma=say]",
    );
    expect(await names({ features: ["Case"], relation: "all" })).toContain(
      "amod:ADJ[Case=Abl] ↑ obl:NOUN[Case=Abl] root:VERB",
    );
    expect(await names({ minCount: 3 })).toEqual(["amod:ADJ ↑ NOUN VERB"]);
  });

  test("coverage, frequent lemmas and CSV on the command line", () => {
    const { run, read } = workspace({
      all: SAMPLE.replace("= letter", "= =1+1"),
      first: SAMPLE.slice(0, SAMPLE.indexOf("# sent_id = bridge")),
    });
    expect(run("rules first --coverage all").stdout).toContain("cover 3 of 10 lifts");
    expect(run("rules --lemmas 2", SAMPLE).stdout).toContain("VERB[lemma=think]");
    run("rules all -o rules.csv");
    expect(
      parse(read("rules.csv"), { columns: true }).find(
        ({ dependent }) => dependent === "nmod:NOUN",
      ),
    ).toMatchObject({ count: "1", examples: "'=1+1" });
  });
});

describe("restoring with a model", () => {
  /** The adjective belongs to the noun of its case, which the fixed ranking cannot know. */
  const sentence = (adjective, head) => `1\ta\t_\tADJ\t_\tCase=${adjective}\t${head}\tamod\t_\t_
2\tv\t_\tVERB\t_\t_\t0\troot\t_\t_
3\tn\t_\tNOUN\t_\tCase=Abl\t2\tobl\t_\t_
4\tm\t_\tNOUN\t_\tCase=Dat\t2\tobl\t_\t_

`;
  const treebank = Array.from({ length: 60 }, (_, index) =>
    (index % 2 ? sentence("Abl", 3) : sentence("Dat", 4)).replace("\tv\t", `\tv${index}\t`),
  ).join("");

  test("learns agreement, the same each time, and obeys an explicit rank", async () => {
    const rules = await learnRules(treebank);
    const lifted = await projectivizeText(sentence("Dat", 4), { scheme: "head" });
    expect(await learnRules(treebank)).toEqual(rules);
    expect(await deprojectivizeText(lifted)).toBe(sentence("Dat", 3));
    expect(await deprojectivizeText(lifted, { rules })).toBe(sentence("Dat", 4));
    expect(
      await deprojectivizeText(await projectivizeText(sentence("Abl", 4)), {
        rules: JSON.stringify(rules),
      }),
    ).toBe(sentence("Abl", 4));
  });

  test("gives a forest with no mark left, whatever the marks", async () => {
    const rules = await learnRules(SAMPLE);
    await fc.assert(
      fc.asyncProperty(
        labelledTrees(12, fc.constantFrom("a", "a|a", "b|", "b%", "a|b#3", "a|null", "a|c")),
        async (tree) => {
          const [{ heads, labels }] = fromConllu(
            await deprojectivizeText(toConllu(tree), { rules }),
          );
          expect([isForest([0, ...heads]), /[|%]/.test(labels.join())]).toEqual([true, false]);
        },
      ),
    );
  });

  test.each([
    ["{", /not JSON/],
    ["null", /no rule file/],
    ['{"format": "pseudoproj-rules", "version": 99}', /version 99/],
    ['{"format": "pseudoproj-rules", "version": 1}', /missing or damaged/],
  ])("refuses %s", async (rules, message) => {
    await expect(deprojectivizeText("", { rules })).rejects.toThrow(message);
  });
});
