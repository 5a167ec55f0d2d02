// What the oracles do not see: the bound on open displacements, and the weights of the rules.
import { expect, test } from "vitest";
import { Grammar } from "../../src/index.js";
import { ALL_PARSES, headsOf, parseComments, parsesOf } from "../support/conllu.js";
import { fixture } from "../support/files.js";

test.each([
  ["english.ppg", "beans she thought Carlos eats", 1],
  ["english.dtg", "she seems to sleep", 1],
  ["english.usg", "Ian ate more peaches than Julian", 1],
  ["english.pfg", "Kim we know Dana hates", 1],
  ["dutch.pfg", "dat Jan Piet Marie Anna koffie zag helpen laten drinken", 3],
])("%s parses %s from a bound of %i on", async (name, sentence, maxLifts) => {
  const grammar = Grammar.read(fixture(name));
  expect(await parsesOf(grammar, sentence, { maxLifts })).not.toEqual([]);
  expect(await parsesOf(grammar, sentence, { maxLifts: maxLifts - 1 })).toEqual([]);
});

const WORDS = "word v = V\nword n = N\nword p = P";

test.each([
  [
    "dtg",
    (verb, noun) =>
      "dtg 1\nstart S\ntree V = S(# N) @10\ntree N = N(#) @10\ntree P = P(#)\n" +
      `adjoin right P at S @${verb}\nadjoin right P at N @${noun}`,
    [9 / 19, 1 / 11],
  ],
  [
    "unscrambling",
    (verb, noun) =>
      "unscrambling 1\nstart V\nargs V = N/right stays\n" +
      `target P = V[needs=0]/left stays @${verb}\ntarget P = N/left stays @${noun}`,
    [9 / 10, 1 / 10],
  ],
  [
    "performance",
    (verb, noun) =>
      "performance 1\nstart V\nframe V -> N @10\nframe N -> @10\narray V = #H A B\narray N = #H C\n" +
      `slot V A = N\nslot V B = P?\nslot N C = P?\nmod V -> P @${verb}\nmod N -> P @${noun}`,
    [9 / 19, 1 / 11],
  ],
])("in %s, the counts of the rules rank the parses", async (_, rules, [likely, unlikely]) => {
  const parse = (...counts) =>
    Grammar.read(`${rules(...counts)}\n${WORDS}`).parse("v n p", ALL_PARSES);
  expect(headsOf(await parse(9, 1))).toEqual(["0 1 1", "0 1 2"]);
  expect(headsOf(await parse(1, 9))).toEqual(["0 1 2", "0 1 1"]);
  const [best, next] = parseComments("log_probability", await parse(9, 1)).map(Number);
  expect(best - next).toBeCloseTo(Math.log(likely / unlikely), 3);
});

test("two unscrambling statements that allow the same step make one analysis", async () => {
  const grammar = Grammar.read(
    `unscrambling 1\nstart V\ntarget P = V/left\ntarget _ = V/left\n${WORDS}`,
  );
  expect(parseComments("count", await grammar.parse("v p", ALL_PARSES))).toEqual(["1"]);
});
