// What the commands promise for every formalism.
import { describe, expect, test } from "vitest";
import { deprojectivizeText, Grammar, OptionError } from "../../src/index.js";
import { headsOf, parseComments, parsesOf } from "../support/conllu.js";
import { fixture, workspace } from "../support/files.js";
import { crossing, fromConllu } from "../support/trees.js";

describe.each([
  ["dtg", "dtg", "hotdogs he claims Mary seems to adore", "7 3 0 7 3 7 5"],
  ["usg", "unscrambling", "Ian ate more peaches than Julian", "2 0 4 2 3 5"],
  ["pfg", "performance", "who do you think Bill saw", "6 0 2 2 6 4"],
])("a .%s file", (extension, formalism, sentence, heads) => {
  const text = fixture(`english.${extension}`);
  const grammar = Grammar.read(text);

  test("of version 1 opens whole, and parses as it did", async () => {
    const stored = fixture(`golden/v1/grammar.${extension}`);
    const golden = Grammar.read(stored);
    expect([golden.formalism, golden.toString()]).toEqual([formalism, stored]);
    expect(await parsesOf(golden, sentence)).toEqual([heads]);
  });

  test("is told by its first statement, whatever its name and line ends", () => {
    const { run } = workspace({
      grammar: `\ufeff// A comment.\r\n\r\n${text.replaceAll("\n", "\r\n")}`,
    });
    const { stdout, status } = run("grammar parse grammar --count --text", sentence);
    expect([status, headsOf(stdout), parseComments("count", stdout)]).toEqual([0, [heads], ["1"]]);
  });

  test("generates sentences that it licenses and parses, some of them non-projective", async () => {
    const generated = grammar.generate({ count: 200, seed: 3, maxWords: 8 });
    expect(generated.startsWith(grammar.generate({ count: 5, seed: 3, maxWords: 8 }))).toBe(true);
    expect(await grammar.check(generated)).toMatchObject({ sentences: 200, licensed: 200 });
    expect(new Set(parseComments("status", await grammar.parse(generated)))).toEqual(
      new Set(["parsed"]),
    );
    expect(fromConllu(generated).some((tree) => crossing([0, ...tree.heads]).length > 0)).toBe(
      true,
    );
  });

  test("gives a lifted tree that restores to the parse", async () => {
    const linear = await grammar.parse(sentence, { linear: true });
    expect(headsOf(linear)).not.toEqual([heads]);
    expect(await deprojectivizeText(linear)).toBe(await grammar.parse(sentence));
  });

  test("flags what is past the work limit, and what it has no word for", async () => {
    expect(parseComments("status", await grammar.parse(sentence, { maxSteps: 50 }))).toEqual([
      "over-limit",
    ]);
    expect(parseComments("unknown_words", await grammar.parse(`${sentence} zzz`))).toEqual(["zzz"]);
    const checked = await grammar.check(await grammar.parse(sentence), { maxSteps: 50 });
    expect(checked).toEqual({ sentences: 1, licensed: 0, undecided: 1, rejected: [] });
  });

  test("says which word of a refused tree is at fault", async () => {
    const parsed = await grammar.parse(sentence);
    const { rejected } = await grammar.check(parsed.replace("\tnsubj\t", "\tvocative\t"));
    expect(rejected[0].violations[0]).toMatchObject({
      rule: "frame",
      reason: expect.stringContaining("vocative"),
    });
  });
});

test.each([
  ["dtg 2", 1, 5, "version 2"],
  ["dtg 1\ns V -> N", 2, 1, "no statement of the formalism dtg"],
  ["dtg 1\ntree V = S(NP VP(NP))", 2, 10, "0 anchors"],
  ["dtg 1\ntree V = S(NP #", 2, 16, 'expected ")"'],
  ["dtg 1\ntree V = obj:S(#)", 2, 10, "no relation"],
  ["dtg 1\ntree V = V .. !islnd V(#)", 2, 16, 'name "islnd"'],
  ["dtg 1\ntree V = V(nsubj:N #)", 2, 18, 'the label "N"'],
  ["dtg 1\ntree root:V = V(#)", 2, 6, "no relation yet"],
  ["unscrambling 1\ntarget Adv = obj:N/right", 2, 14, "no relation yet"],
  ["unscrambling 1\nlp +compcat@C", 2, 5, 'the feature "compcat"'],
  ["performance 1\nframe V -> N", 2, 9, "no array"],
  ["dtg 1\nadjoin up AP at NP", 2, 8, '"left" or "right"'],
  ["unscrambling 1\nargs V = obj:N", 2, 15, 'expected "/"'],
  ["unscrambling 1\nlp +wh@D", 2, 8, "A, B or C"],
  ["unscrambling 1\nlp +moved@C", 2, 11, "only a daughter"],
  ["unscrambling 1\nlp begin@A < 3", 2, 4, "expected a condition"],
  ["performance 1\narray V = F1 M1", 2, 11, "the head's"],
  ["performance 1\narray V = F1 #M1\nslot V F2 = N", 3, 8, 'the slot "F2"'],
  ["performance 1\narray V = F1 #M1\nslot V M1 = N", 3, 8, "is the head's slot"],
  ["performance 1\narray V = F1 #M1\ntruncate V -> V = F1 .. F1", 3, 25, "would be truncated"],
])("a fault in %j is placed", (text, line, column, cause) => {
  expect(() => Grammar.read(`${text}\nstart V`)).toThrow(
    expect.objectContaining({
      code: "bad-grammar",
      line,
      reason: expect.stringContaining(cause),
      column,
    }),
  );
});

test("a grammar with no labels checks the root as the root", async () => {
  const grammar = Grammar.read(
    "performance 1\nstart V\nframe root:V -> N\narray V = A #B\nslot V A " +
      "= N\nword v = V\nword n = N",
  );
  expect(await grammar.check(await grammar.parse("n v"))).toMatchObject({ licensed: 1 });
});

test("a site with a label and a name is one site", async () => {
  const grammar = (site) =>
    Grammar.read(
      `dtg 1\nstart S\ntree V = S(S/low(#))\ntree A = A(#)\nadjoin right A at ` +
        `${site}\nword v = V\nword a = A`,
    );
  const countOf = async (site) =>
    parseComments("count", await grammar(site).parse("v a", { count: true }));
  expect([await countOf("S/low"), await countOf("S /low")]).toEqual([["1"], ["2"]]);
});

test("only a Performance Grammar linearizes, and only a D-Tree Grammar has an LPMG", async () => {
  const grammar = Grammar.read(fixture("english.ppg"));
  expect(() => grammar.toLpmg()).toThrow(OptionError);
  await expect(grammar.linearize("")).rejects.toThrow(OptionError);
});
