import { describe, expect, test } from "vitest";
import { Grammar } from "../../src/index.js";
import { headsOf, parseComments, taggedSentence } from "../support/conllu.js";
import { fixture, SAMPLE, workspace } from "../support/files.js";
import { allTrees, crossing, toConllu } from "../support/trees.js";

const SENTENCES = SAMPLE.split(/(?<=\n\n)/);
const SPLIT = taggedSentence("ADJ Case=Acc 3 amod", "VERB _ 0 root", "NOUN Case=Acc 2 obj");

describe.each(["dtg", "unscrambling", "performance"])("an induced %s grammar", (formalism) => {
  const induce = (input, options) => Grammar.induce(input, { formalism, ...options });

  test.each([0, 1, 3])(
    "at generality %i licenses its trees, also once it is stored",
    async (generalize) => {
      const text = (await induce(SAMPLE, { generalize })).toString();
      const grammar = Grammar.read(text);
      expect([grammar.formalism, grammar.toString()]).toEqual([formalism, text]);
      expect(await grammar.check(SAMPLE)).toMatchObject({
        licensed: SENTENCES.length,
        rejected: [],
      });
    },
  );

  test("does not depend on the order of the trees, or on shards", async () => {
    const text = (await induce(SAMPLE)).toString();
    expect((await induce(SENTENCES.toReversed())).toString()).toBe(text);
    const { run } = workspace({
      a: SENTENCES.slice(0, 3).join(""),
      b: SENTENCES.slice(3).join(""),
    });
    for (const shard of ["a", "b"])
      run(`grammar induce ${shard} --formalism ${formalism} --save-counts ${shard}.counts`);
    expect(run(`grammar induce --formalism ${formalism} --merge a.counts b.counts`).stdout).toBe(
      text,
    );
    expect(run("grammar induce --merge a.counts").stderr).toContain(
      `for induce --formalism ${formalism}`,
    );
  });

  test("merges the saved counts of version 1", async () => {
    const { run } = workspace({ counts: fixture(`golden/v1/induce-${formalism}.counts`) });
    const merged = run(`grammar induce --formalism ${formalism} --merge counts`).stdout;
    expect(merged).toBe((await induce(fixture("golden/v1/trees.conllu"))).toString());
  });

  test("licenses a non-projective tree of four words that it is induced from", async () => {
    const refused = [];
    for (const heads of allTrees(4).filter((one) => crossing(one).length > 0)) {
      for (const tags of [[..."XXXX"], [..."ABCD"]]) {
        const tree = toConllu({ heads: heads.slice(1), labels: ["obj", "a", "b", "c"], tags });
        const { licensed } = await (await induce(tree)).check(tree);
        if (licensed === 0) refused.push(heads);
      }
    }
    // What is left is each formalism's stated limit, which takes two crossing arcs.
    expect(refused.filter((heads) => crossing(heads).length < 2)).toEqual([]);
    if (formalism === "unscrambling") expect(refused).toEqual([]);
  });

  test("parses a crossing arc that it has seen, and refuses its mirror image", async () => {
    const grammar = await induce(SPLIT.repeat(20));
    expect(headsOf(await grammar.parse(SPLIT))).toEqual(["3 0 2"]);
    const mirrored = taggedSentence("NOUN Case=Acc 2 obj", "VERB _ 0 root", "ADJ Case=Acc 1 amod");
    expect((await grammar.check(mirrored)).licensed).toBe(0);
  });

  test("licenses what it parses and what it generates", async () => {
    const grammar = await induce(SAMPLE);
    const all = (await grammar.parse(SAMPLE, { best: 3 })).split(/(?<=\n\n)/);
    const parsed = all.filter((one) => parseComments("status", one)[0] === "parsed");
    expect(parsed.length).toBeGreaterThan(0.8 * all.length);
    const checked = await grammar.check([...parsed, grammar.generate({ count: 20 })]);
    expect(checked.licensed).toBe(parsed.length + 20);
  });

  test("takes tags and relations of any spelling", async () => {
    const odd = toConllu({
      heads: [3, 0, 2],
      labels: ["a b", "ROOT", "obj:x/y"],
      tags: ["$(", "TOP", "_"],
    });
    expect((await Grammar.read((await induce(odd)).toString()).check(odd)).licensed).toBe(1);
  });
});

test("the d-tree of a split noun has its adjective in an upper component", async () => {
  expect((await Grammar.induce(SPLIT, { formalism: "dtg" })).toString()).toContain(
    "tree NOUN = VERB'(amod:XP VERB' .. XP(NOUN(#)))",
  );
});

test("a Performance Grammar finds the fields of a clause with a bracket", async () => {
  const clause = (...relations) =>
    toConllu({
      heads: [...relations.map(() => relations.length + 1), 0],
      labels: [...relations, "root"],
      tags: [...relations.map(() => "X"), "V"],
    });
  const treebank = [
    clause("nsubj", "aux", "obj"),
    clause("nsubj", "aux"),
    clause("nsubj", "obj"),
    clause("aux", "obj"),
    clause("nsubj"),
  ];
  const grammar = await Grammar.induce(treebank.join("").repeat(10), { formalism: "performance" });
  expect(grammar.toString().match(/(?<=^slot V V-L\d = )\w+/gm)).toEqual(["nsubj", "aux", "obj"]);
  expect((await grammar.check(clause("obj", "aux", "nsubj"))).licensed).toBe(0);
});

test("a verb may pass one phrase up, and receive another on the same side", async () => {
  const tree = toConllu({
    heads: [4, 0, 5, 2, 4],
    labels: ["obj", "root", "obl", "xcomp", "xcomp"],
    tags: [..."NVNVV"],
  });
  const other = toConllu({
    heads: [5, 0, 6, 5, 2, 5],
    labels: ["obj", "root", "obl", "nsubj", "xcomp", "xcomp"],
    tags: [..."NVNNVV"],
  });
  const grammar = await Grammar.induce(tree + other, { formalism: "performance" });
  expect((await grammar.check(tree + other)).licensed).toBe(2);
});

describe("compare", () => {
  const unseen = `# sent_id = <odd>\n${taggedSentence("NOUN _ 2 vocative", "VERB _ 0 root")}`;

  test("counts each set of trees, and names what fails", async () => {
    const { formalisms } = await Grammar.compare(SAMPLE, SAMPLE + unseen);
    expect(formalisms.map(({ formalism }) => formalism)).toEqual([
      "ppg",
      "dtg",
      "unscrambling",
      "performance",
    ]);
    const long = headsOf(SAMPLE).filter((heads) => heads.split(" ").length >= 8).length;
    const crossed = headsOf(SAMPLE).filter(
      (heads) => crossing([0, ...heads.split(" ").map(Number)]).length > 0,
    ).length;
    for (const row of formalisms) {
      expect(row).toMatchObject({
        train: { sentences: SENTENCES.length, percent: 100 },
        unseen: { sentences: SENTENCES.length + 1, licensed: SENTENCES.length, undecided: 0 },
        nonProjective: { sentences: crossed, licensed: crossed },
        shuffled: { sentences: long, licensed: 0 },
        failures: [
          {
            construction: expect.stringContaining("vocative:NOUN under VERB"),
            sentences: 1,
            ids: ["<odd>"],
          },
        ],
      });
    }
  });

  test("counts a tree past the work limit as undecided", async () => {
    const { formalisms } = await Grammar.compare(SAMPLE, SAMPLE, { maxSteps: 1 });
    for (const { unseen: share, failures } of formalisms.slice(1))
      expect([share.licensed, share.undecided, failures]).toEqual([0, SENTENCES.length, []]);
  });

  test("prints a table, reads a pipe, and goes into the report as text", () => {
    const { run, read } = workspace({ train: SAMPLE, test: unseen });
    expect(run("grammar compare - test", SAMPLE).stdout).toMatch(
      /^dtg +\d+ .* 100\.0% +0\.0%.*<odd>$/ms,
    );
    expect(run("report train --compare test -o report.html").status).toBe(0);
    expect(read("report.html").match(/<circle cx/g).length).toBeGreaterThanOrEqual(4);
    expect(read("report.html")).toContain("&#60;odd&#62;");
    expect(run("report train train --compare test -o report.html").status).toBe(2);
  });
});
