import { describe, expect, test } from "vitest";
import { Grammar } from "../../src/index.js";
import {
  ALL_PARSES,
  governorsOf,
  headsOf,
  licensedAmong,
  parseComments,
  parsesOf,
} from "../support/conllu.js";
import { dtgDerivations, dtgText } from "../support/dtg-oracle.js";
import { fixture } from "../support/files.js";
import { seededRandom } from "../support/random.js";
import { allTrees, crossing, product } from "../support/trees.js";

describe("English", () => {
  const text = fixture("english.dtg");
  const english = Grammar.read(text);

  test("the SA-tree of the paper's sentence is its dependency tree", async () => {
    expect(await governorsOf(english, "small spicy hotdogs he claims Mary seems to adore")).toEqual(
      [
        {
          small: "hotdogs",
          spicy: "hotdogs",
          hotdogs: "adore",
          he: "claims",
          claims: "ROOT",
          Mary: "adore",
          seems: "claims",
          to: "adore",
          adore: "seems",
        },
      ],
    );
  });

  test.each([
    ["him she thinks he claims Mary adores", 1],
    ["Mary seems to appear to eat small hotdogs", 1],
    ["Mary seems to appear to appear to sleep", 1],
    ["he seems Mary to sleep", 0],
    ["him sleeps", 0],
    ["Mary to adore hotdogs", 0],
  ])("%s has %i parses", async (sentence, parses) => {
    expect(await parsesOf(english, sentence)).toHaveLength(parses);
  });

  test("a SIC makes an island", async () => {
    const sentence = "hotdogs he regrets Mary adores";
    expect(await parsesOf(english, sentence)).toEqual([]);
    expect(await parsesOf(english, "he regrets Mary adores hotdogs")).toEqual(["2 0 4 2 4"]);
    expect(await parsesOf(Grammar.read(text.replaceAll("!island ", "")), sentence)).toEqual([
      "5 3 0 5 3",
    ]);
  });

  test("a SIC forbids only nodes properly within the path", async () => {
    // The root of "regrets" is merged with the top of the d-edge, unless another clause is between.
    const atRoot = Grammar.read(
      text.replace("S(nsubj:NP[case=nom] VP/island(", "S/island(nsubj:NP[case=nom] VP("),
    );
    expect(await parsesOf(atRoot, "hotdogs he regrets Mary adores")).toHaveLength(1);
    expect(await parsesOf(atRoot, "hotdogs she thinks he regrets Mary adores")).toEqual([]);
  });

  test("the trace has the derived tree and the operations", async () => {
    const trace = parseComments(
      "trace",
      await english.parse("Mary seems to sleep", { trace: true }),
    );
    expect(trace[0]).toBe("S(NP(Mary) VP(seems VP(ToP(to) sleep)))");
    expect(trace[3]).toMatch(
      /^sleep \(4, t\d+\) is subserted by its component 2 at node 2 of seems/,
    );
  });
});

describe("counting languages", () => {
  const stringsUpTo = (most) =>
    Array.from({ length: most }, (_, length) => product(Array(length + 1).fill([..."abc"])))
      .flat()
      .map((letters) => letters.join(" "));
  const accepted = async (name, strings) => {
    const statuses = parseComments(
      "status",
      await Grammar.read(fixture(name)).parse(strings.join("\n"), { text: true, reason: false }),
    );
    expect(statuses).not.toContain("over-limit");
    return strings.filter((_, index) => statuses[index] === "parsed");
  };
  const isBalanced = (string) =>
    new Set([..."abc"].map((letter) => string.split(letter).length)).size === 1;
  // All 29,523 strings of up to nine letters take some minutes.
  const strings = stringsUpTo(9).filter(
    (string, index) =>
      process.env.EXHAUSTIVE ||
      string.length < 12 ||
      index % 97 === 0 ||
      /^[a ]*[b ]*[c ]*$/.test(string),
  );

  test("as many a as b as c, in any order", { timeout: 900_000 }, async () => {
    expect(await accepted("mix.dtg", strings)).toEqual(strings.filter(isBalanced));
  });

  test("aⁿbⁿcⁿ", { timeout: 900_000 }, async () => {
    expect(await accepted("abc.dtg", strings)).toEqual([
      "a b c",
      "a a b b c c",
      "a a a b b b c c c",
    ]);
  });
});

test("the LPMG has the productions of the paper's six cases, and the SIC as a priority", () => {
  const lpmg = Grammar.read(
    [
      "dtg 1",
      "start S",
      "tree V = S(obj:N S .. !x S(#))",
      "tree W = S(V/x(# ccomp:S))",
      "tree N = N(#)",
      "adjoin left nmod:N at N",
    ].join("\n"),
  ).toLpmg();
  for (const line of [
    "S[·· σ0 ··] -> t4.0[·· t4.0 ··] // root",
    "t5.0[·· t5.0 ··] -> #N",
    "t5.0<[·· t5.0 ··] -> t5.0<[t5.0] t5.0<[·· t5.0 ··] // nmod",
    "t3.0[·· t3.0 ··] -> t3.1[·· t3.1 ··] t3.2[·· t3.2 ··]",
    "t3.2[·· t3.2 ··] -> t3.3[·· t3.3 ··]",
    "t3^2.2[·· t3^2.2 ··] -> t4.0{+t3^2.3}[·· t3^2.3 ··]",
    "t4.2[·· t4.2 ··] -> t3^2.3[·· ··] // ccomp",
    "t3^2.3 > t4.1{x}",
  ])
    expect(lpmg.split("\n")).toContain(line);
  // A d-tree that is substituted by its second component is not substituted by its first as well.
  expect(lpmg).not.toMatch(/^t4\.2.* -> t3\^2\.0/m);
});

describe("on random grammars", () => {
  function randomGrammar(random) {
    const label = () => random.pick(["S", "S", "S", "T"]);
    const name = () => (random.chance(0.4) ? "x" : undefined);
    const inner = (...children) => ({
      label: label(),
      name: name(),
      children: random.chance(0.5) ? children : children.toReversed(),
    });
    const slot = () => ({ label: label(), name: name() });
    const foot = (below) => ({ label: label(), name: name(), below, forbidden: name() });
    const shapes = [
      () => inner("#", slot()),
      () => inner("#", slot()),
      () => inner(slot(), foot(inner("#"))),
      () => inner("#", foot(inner(slot()))),
      () => inner("#", foot(inner())),
      () => foot(inner("#", slot())),
      () => inner("#", foot(slot())),
      () => inner(slot(), foot(inner("#", foot(inner())))),
      () => inner(foot(inner("#")), foot(slot())),
    ];
    const trees = [
      { word: "a", root: { label: "S", children: ["#"] } },
      ...["a", "b", "b"].map((word) => ({ word, root: random.pick(shapes)() })),
    ];
    const adjoin = random.chance(0.4)
      ? [{ side: random.pick(["left", "right"]), label: "T", site: label() }]
      : [];
    const grammar = { trees, adjoin };
    return dtgText(grammar).includes("!x") && !dtgText(grammar).includes("/x")
      ? randomGrammar(random)
      : grammar;
  }

  test("the parser finds each derivation once, and check licenses just their trees", async () => {
    const random = seededRandom(11);
    const seen = { derivations: 0, crossing: 0, cutBySics: 0 };
    const trees = [1, 2, 3, 4].map(allTrees);
    for (let round = 0; round < 60; round++) {
      const rules = randomGrammar(random);
      const text = dtgText(rules);
      const grammar = Grammar.read(text);
      const expected = dtgDerivations(rules, 4);
      const strings = [1, 2, 3, 4].flatMap((size) => product(Array(size).fill(["a", "b"])));
      const parsed = (
        await grammar.parse(strings.map((words) => words.join(" ")).join("\n"), ALL_PARSES)
      ).split(/(?<=\n\n)/);
      const found = parsed
        .filter((sentence) => sentence.includes("status = parsed"))
        .map((sentence) => `${/text = (.*)/.exec(sentence)[1]}/${headsOf(sentence)[0]}`);
      expect(found.sort(), text).toEqual([...new Set(expected)].sort());
      const counts = parseComments(
        "count",
        parsed.filter((one) => one.includes("rank = 1\n")).join(""),
      );
      expect(
        counts.reduce((total, count) => total + Number(count), 0),
        text,
      ).toBe(expected.length);

      const words = (random.pick(expected) ?? "a b/").split("/")[0].split(" ");
      const ofWords = expected
        .filter((one) => one.startsWith(`${words.join(" ")}/`))
        .map((one) => one.split("/")[1]);
      expect(new Set(await licensedAmong(grammar, words, trees[words.length - 1])), text).toEqual(
        new Set(ofWords),
      );

      const withoutSics = JSON.parse(
        JSON.stringify(rules, (key, value) => (key === "forbidden" ? undefined : value)),
      );
      seen.derivations += expected.length;
      seen.crossing += expected.filter(
        (one) => crossing([0, ...one.split("/")[1].split(" ").map(Number)]).length > 0,
      ).length;
      seen.cutBySics += dtgDerivations(withoutSics, 4).length - expected.length;
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
  });
});
