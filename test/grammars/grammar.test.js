import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Grammar } from "../../src/index.js";
import { fixture, SAMPLE } from "../support/files.js";
import { fromConllu, labelledTrees, toConllu } from "../support/trees.js";

describe("the .ppg file", () => {
  test("loses nothing when read and written", async () => {
    for (const text of [
      fixture("english.ppg"),
      fixture("dutch.ppg"),
      String(await Grammar.induce(SAMPLE.replace("\tkettle", '\t"// @3 \\'))),
    ]) {
      expect(String(Grammar.read(text))).toBe(text);
    }
  });

  test.each([
    ["s V nsubj:N", 5, /expected "->"/],
    ["s V -> N N", 10, /expected ","/],
    ["lp V = N N", 8, /exactly one #/],
    ["lp V = (Adv) #", 8, /Write \? after/],
    ["lp V = (N | Adv #", 18, /expected "\)"/],
    ["l V -> N", 9, /expected "\{"/],
    ["word a = N[case]", 16, /expected "="/],
    ['word "a = N', 6, /never closed/],
    ["m V -> N @many", 11, /not a count/],
    ["rule V -> N", 1, /starts no statement/],
    ["ppg 99", 5, /version 99/],
  ])("the mistake in %s has a column", (line, column, message) => {
    const read = () => Grammar.read(`start V\n${line}\n`);
    expect(read).toThrow(message);
    expect(read).toThrow(expect.objectContaining({ code: "bad-grammar", line: 2, column }));
  });
});

describe("induce", () => {
  test("licenses all that it was learned from, forests included", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(labelledTrees(14, fc.constantFrom("nsubj", "obj:x", "amod", "a b")), {
          minLength: 1,
          maxLength: 6,
        }),
        fc.nat(3),
        async (trees, generalize) => {
          const text = trees
            .map((tree) =>
              toConllu({ ...tree, tags: tree.heads.map((head) => ["N", "V", "TOP"][head % 3]) }),
            )
            .join("");
          const grammar = Grammar.read(String(await Grammar.induce(text, { generalize })));
          expect((await grammar.check(text)).rejected).toEqual([]);
        },
      ),
    );
  });

  test("gives the same grammar whatever the order of the sentences", async () => {
    expect(String(await Grammar.induce(SAMPLE.split(/(?<=\n\n)/).reverse()))).toBe(
      String(await Grammar.induce(SAMPLE)),
    );
  });

  test("takes its arguments from the options", async () => {
    expect(String(await Grammar.induce(SAMPLE))).toMatch(/^s VERB -> nsubj:_, obj:_ @3$/m);
    expect(String(await Grammar.induce(SAMPLE, { arguments: ["nsubj"] }))).toMatch(
      /^m VERB -> obj:_ @6$/m,
    );
  });
});

describe("check", () => {
  const grammar = Grammar.read(fixture("english.ppg"));
  const tree = (words) =>
    `${words
      .split(" ")
      .map((word, index) =>
        word.replace(/(.*)\/(.*)\/(.*)/, `${index + 1}\t$1\t_\t_\t_\t_\t$2\t$3\t_\t_\n`),
      )
      .join("")}\n`;

  test.each([
    ["Carlos/2/nsubj eats/0/root beans/2/obj", undefined],
    ["Carlos/2/nsubj eats/0/root rice/2/obj", { word: 3, rule: "lexicon" }],
    ["beans/0/root", { word: 1, rule: "start" }],
    ["Carlos/2/nsubj eats/0/root", { word: 2, rule: "s-rule" }],
    ["Carlos/2/nsubj eats/0/root beans/2/obj slowly/3/advmod", { word: 4, rule: "m-rule" }],
    ["beans/2/obj eats/0/root Carlos/2/nsubj", { word: 1, rule: "lp-rule" }],
    [
      "beans/5/obj Milagro/3/nsubj regrets/0/root Carlos/5/nsubj eats/3/ccomp",
      { word: 1, rule: "l-rule" },
    ],
  ])("%s", async (words, expected) => {
    const { rejected } = await grammar.check(tree(words));
    expect(rejected.map(({ violations }) => violations[0])).toMatchObject(
      expected ? [expected] : [],
    );
  });

  test("an unknown word goes by its tags", async () => {
    const text = tree("Carlos/2/nsubj eats/0/root rice/2/obj").replace(
      "rice\t_\t_\t_\t_",
      "rice\t_\tN\t_\tcase=obj",
    );
    expect((await grammar.check(text)).licensed).toBe(1);
  });

  test("a projective tree may be licensed only by a lift", async () => {
    const text = "start V\ns V -> N\ns N -> A\nlp V = A N #\nl V -> A { N }\n";
    const words = toConllu({ heads: [2, 3, 0], labels: ["x", "y", "z"], tags: ["A", "N", "V"] });
    expect((await Grammar.read(text).check(words)).licensed).toBe(1);
    expect((await Grammar.read(text.replace(/l V.*/, "")).check(words)).licensed).toBe(0);
  });
});

describe("generate", () => {
  const grammar = Grammar.read(fixture("english.ppg"));

  test("is seeded", () => {
    expect(grammar.generate({ seed: 3 })).toBe(grammar.generate({ seed: 3 }));
    expect(grammar.generate({ seed: 3 })).not.toBe(grammar.generate({ seed: 4 }));
  });

  test("traces each derivation from the start category to the sentence", () => {
    const sentences = grammar.generate({ count: 60, trace: true }).trim().split("\n\n");
    for (const sentence of sentences) {
      const forms = [...sentence.matchAll(/^# step_\d+ = (.*)/gm)].map(([, form]) => form);
      expect(forms[0]).toMatch(/^root:V\S*$/);
      expect(sentence).toContain(`# text = ${forms.at(-1)}\n`);
    }
    expect(sentences.join()).toContain("{V[bridge=+]* V obj:N[case=obj,top=+,wh=-] ·}");
  });

  test("from an induced grammar gives trees that it licenses", async () => {
    const induced = await Grammar.induce(SAMPLE);
    const text = induced.generate({ count: 100, maxWords: 9 });
    expect(await induced.check(text)).toMatchObject({ sentences: 100, licensed: 100 });
    expect(Math.max(...fromConllu(text).map(({ heads }) => heads.length))).toBeLessThanOrEqual(9);
  });

  test("gives up on a grammar that derives nothing", () => {
    expect(() => Grammar.read("start V\ns V -> V\nlp V = # V\nword v = V").generate()).toThrow(
      /no derivation/,
    );
  });
});
