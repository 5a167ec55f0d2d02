import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { deprojectivize, deprojectivizeText, evaluate } from "../../src/index.js";
import { fromConllu, isForest, toConllu } from "../support/trees.js";

/** Sentences from words such as "cat/2/nsubj/NN", or "1-2:du" for a multiword token. */
function conllu(...sentences) {
  return sentences
    .map((sentence) => {
      let id = 0;
      const rows = sentence.split(" ").map((word) => {
        const [, range, token] = /^(\d+-\d+):(.*)/.exec(word) ?? [];
        const [form, head, label = "dep", tag = "_"] = word.split("/");
        return range
          ? [range, token, ...Array(8).fill("_")]
          : [++id, form, "_", "_", tag, "_", head, label, "_", "_"];
      });
      return `${rows.map((cells) => cells.join("\t")).join("\n")}\n\n`;
    })
    .join("");
}

async function scored(gold, system, options) {
  const warnings = [];
  return {
    ...(await evaluate(gold, system, {
      ...options,
      onWarning: ({ message }) => warnings.push(message),
    })),
    warnings: warnings.join(),
  };
}

describe("without punctuation", () => {
  // "%" is punctuation to Unicode, and a noun to the Penn Treebank. "``" is the other way round.
  const penn = (heads) =>
    conllu(`\`\`/${heads[0]}/p/\`\` up/0/root/RB 5/4/num/CD %/${heads[1]}/obj/NN ./2/p/.`);

  test.each([
    [undefined, "penn", 3, 66.667],
    ["conllx", "conllx", 3, 100],
  ])("the rule %s is %s", async (punctuationRule, rule, words, las) => {
    expect(
      await evaluate(penn([2, 2]), penn([2, 5]), { punctuation: false, punctuationRule }),
    ).toMatchObject({ punctuationRule: rule, words, las });
  });

  test("other tags go by their forms", async () => {
    expect(
      await evaluate(conllu("a/0 b/1 !/1"), conllu("a/0 b/1 !/2"), { punctuation: false }),
    ).toMatchObject({ punctuationRule: "conllx", las: 100, exactMatch: { labelled: 100 } });
  });
});

describe("--align", () => {
  const gold = conllu("can/3/aux not/3 go/0", "1-2:du de/3 le/3 port/0");

  test.each([
    ["other tokens", conllu("cannot/2 go/0", "1-2:du de/3 le/3 port/0"), (2 * 4) / 11],
    ["merged sentences", conllu("can/3/aux:x not/3 go/0 4-5:du de/6 le/6 port/3"), 5 / 6],
    ["an unsplit token", conllu("can/3/aux not/3 go/0", "du/2 port/0"), (2 * 4) / 11],
    ["a token split otherwise", conllu("can/3/aux not/3 go/0", "1-2:du DE/3 la/3 port/0"), 5 / 6],
    ["more sentences", conllu("can/0 not/1", "go/0", "1-2:du de/3 le/3 port/0"), 4 / 6],
  ])("scores %s", async (_, system, f1) => {
    await expect(evaluate(gold, system)).rejects.toThrow(/--align/);
    expect((await evaluate(gold, system, { align: true })).las).toBeCloseTo(100 * f1, 2);
  });

  test.each([conllu("can/0 never/1"), conllu("can/0 not/1 go/1"), gold + conllu("more/0"), ""])(
    "refuses another text (%#)",
    async (system) => {
      await expect(evaluate(gold, system, { align: true })).rejects.toThrow(/the texts part/);
    },
  );
});

describe("faulty system output", () => {
  const gold = conllu("a/2 1984/0 c/2 d/2");

  test.each([
    ["a/2 1984/1 c/2 d/2", 75, "cycle"],
    ["a/2 1984/0 c/9 d/-1", 50, "out of range"],
    ["<unk>/2 0000/0 c/2 d/2", 100, "placeholders"],
  ])("%s is scored, with a warning", async (system, las, warning) => {
    expect(await scored(gold, conllu(system))).toMatchObject({
      las,
      warnings: expect.stringContaining(warning),
    });
  });

  test("other forms need the user's word", async () => {
    await expect(evaluate(gold, conllu("x/2 y/0 c/2 d/2"))).rejects.toThrow(/--ignore-forms/);
    expect((await evaluate(gold, conllu("x/2 y/0 c/2 d/2"), { ignoreForms: true })).las).toBe(100);
  });

  test("a CoNLL-2009 system file is scored by its predicted columns", async () => {
    const both =
      "1\ta\t_\t_\t_\t_\t_\t_\t2\t0\tx\tx\t_\t_\n2\tb\t_\t_\t_\t_\t_\t_\t0\t0\ty\ty\t_\t_\n\n";
    for (const format of [undefined, "conll2009"])
      expect((await evaluate(both, both, { format })).las).toBe(50);
    expect((await evaluate(both, both, { systemFormat: "conll2009" })).las).toBe(100);
  });

  test("deprojectivize makes a tree of any numbers, and keeps the arcs that are not at fault", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: -1, max: 9 }), { minLength: 1, maxLength: 7 }),
        async (heads) => {
          const labels = heads.map(() => "dep");
          const [tree] = fromConllu(
            await deprojectivizeText(toConllu({ heads, labels }), { numbering: "from-1" }),
          );
          const { mended = [], ...direct } = deprojectivize({ heads, labels });
          expect(isForest([0, ...tree.heads])).toBe(true);
          expect(tree.heads.filter((head) => head === 0).length).toBe(
            Math.max(1, heads.filter((head) => head === 0).length),
          );
          expect(direct).toMatchObject(tree);
          // Each moved word was needed: with its old head, the result is no tree.
          const isSound = (all) =>
            all.every((head) => head >= 0 && head <= all.length) && isForest([0, ...all]);
          for (const word of mended)
            expect(isSound(tree.heads.with(word - 1, heads[word - 1]))).toBe(false);
        },
      ),
    );
  });
});

describe("untidy parser output", () => {
  const gold = conllu("the/2 cat/3 saw/0 a/5 apple/3 ./3", "then/2 left/0 ./2");

  test("a head of _ makes only its word wrong", async () => {
    const system = gold.replace("\t5\t", "\t_\t");
    for (const align of [false, true])
      expect(await scored(gold, system, { align })).toMatchObject({
        uas: 88.889,
        unparsedSystem: 0,
        warnings: expect.stringContaining("no head"),
      });
  });

  test.each([
    ["a last word", conllu("the/2 cat/3 saw/0 a/5 apple/3", "then/2 left/0 ./2"), 8],
    [
      "a word that starts the next",
      conllu("the/2 cat/3 saw/0 apple/3 ./3", "then/2 left/0 ./2"),
      8,
    ],
    ["all punctuation", conllu("the/2 cat/3 saw/0 a/5 apple/3", "then/2 left/0"), 7],
    [
      "a word between merged sentences",
      conllu("the/2 cat/3 saw/0 a/5 apple/3 then/7 left/0 ./7"),
      8,
    ],
  ])("--align goes on where the system has dropped %s", async (_, system, words) => {
    const { las, warnings } = await scored(gold, system, { align: true });
    expect(las).toBeCloseTo((200 * words) / (9 + words), 2);
    expect(warnings).toContain(`${9 - words} gold word`);
  });

  test("but a misspelt word is still an error, at its place", async () => {
    await expect(evaluate(gold, gold.replace("apple", "ample"), { align: true })).rejects.toThrow(
      /input:1: .*"mple.* has "pple/,
    );
  });

  test("forms may be dashes, and then the tags say what is punctuation", async () => {
    const tagged = (form, head) =>
      `1\t${form}\t-\tVERB\t-\t-\t0\troot\t_\t_\n2\t-\t-\tPUNCT\t-\t-\t${head}\tpunct\t_\t_\n\n`;
    expect((await evaluate(tagged("go", 1), tagged("-", 0))).las).toBe(50);
    expect(await evaluate(tagged("-", 1), tagged("-", 0), { punctuation: false })).toMatchObject({
      words: 1,
      las: 100,
      punctuationRule: "upos",
    });
    await expect(
      evaluate(tagged("-", 1), tagged("-", 0), { punctuationRule: "conllx" }),
    ).rejects.toThrow(/every gold word/);
  });

  test("scoring no word is an error", async () => {
    await expect(evaluate("", "")).rejects.toThrow(/no gold tree/);
  });

  test("SUD's deep features are subtypes", async () => {
    const [sud, plain] = [
      conllu("a/0/root b/1/mod@relcl c/1/comp:obj@x"),
      conllu("a/0/root b/1/mod c/1/comp"),
    ];
    expect([
      (await evaluate(sud, plain)).las,
      (await evaluate(sud, plain, { subtypes: false })).las,
    ]).toEqual([33.333, 100]);
  });
});
