import { describe, expect, test } from "vitest";
import { Grammar } from "../../src/index.js";
import { governorsOf, licensedAmong, parseComments, parsesOf } from "../support/conllu.js";
import { fixture } from "../support/files.js";
import { seededRandom } from "../support/random.js";
import { allTrees, crossing } from "../support/trees.js";

describe("the paper's examples", () => {
  const text = fixture("english.usg");
  const english = Grammar.read(text);
  const withoutLpRules = Grammar.read(text.replace(/^lp .*\n/gm, ""));
  const tableOf = async (grammar, sentence) =>
    parseComments("trace", await grammar.parse(sentence, { trace: true })).map((row) =>
      row.split(/ {2,}/),
    );

  test("10 has one analysis with no LP rules, through the paper's spans", async () => {
    const sentence = "him she hard hitting is";
    expect(await parsesOf(withoutLpRules, sentence)).toEqual(["4 5 4 5 0"]);
    const table = await tableOf(withoutLpRules, sentence);
    expect(table.slice(1, -1).map((row) => row[2])).toEqual(["01001", "01101", "11101", "11111"]);
    expect(table.at(-1)[0]).toMatch(/^edges: \d+$/);
    expect(await parsesOf(english, sentence)).toEqual([]);
  });

  test.each([
    [1, "I saw the girl who your brother said he fancied", { who: "fancied", said: "girl" }],
    [2, "the main course I thought was awful", { course: "was", was: "thought" }],
    [3, "In the park I met Arthur", { In: "met" }],
    [4, "I believed with all my heart that she loved me", { that: "believed", with: "believed" }],
    [5, "He gave up his job", { job: "gave" }],
    [6, "He built on that spot the most appallingly ugly house", { house: "built", on: "built" }],
    [7, "I believe Betty is a fool", { Betty: "is" }],
    [11, "Charles kissed Diana", { Diana: "kissed" }],
    [12, "The cat sat on the mat", { on: "sat" }],
    [13, "Charles danced with Eliza , but Diana he kissed", { Diana: "kissed" }],
    [14, "On the mat the cat sat", { On: "sat" }],
    [15, "I know that she loves me", { me: "loves" }],
    [17, "I saw the girl who I know that she loves", { who: "loves", know: "girl" }],
    [20, "George ate more than six peaches", { than: "more", more: "peaches" }],
    [21, "Harriet ate more peaches than pears", { than: "more" }],
    [22, "Ian ate more peaches than Julian", { than: "more" }],
    [23, "Harriet ate more peaches than she ate pears", { than: "more" }],
    [24, "Ian ate more peaches than Julian ate peaches", { than: "more" }],
    [25, "Keith ate more peaches than Lucy did", { than: "more" }],
    [27, "Nick wrote a more elegant program than Olive", { than: "more", more: "elegant" }],
    [28, "Peter wrote a more elegant program than that", { than: "more" }],
    [
      29,
      "A program more elegant than that would be hard to find",
      { than: "more", elegant: "program" },
    ],
    [
      30,
      "He built on that site a more unattractive house than the one which he built in Greenwich",
      { than: "more", which: "built" },
    ],
    ["a new sentence", "he ate more peaches", { more: "peaches" }],
    ["a new sentence", "she is more elegant", { more: "elegant" }],
    ["a new sentence", "the cat he sat on", { cat: "on" }],
    ["a new sentence", "Olive wrote the program which Nick said that he loves", { which: "loves" }],
  ])("%s: %s", async (_, sentence, governors) => {
    const analyses = await governorsOf(english, sentence);
    expect(analyses.length).toBeGreaterThan(0);
    for (const analysis of analyses) expect(analysis).toMatchObject(governors);
  });

  test.each(["I know me that she loves", "I know that who she loves"])(
    "only the LP rules refuse %s",
    async (sentence) => {
      expect(await parsesOf(english, sentence)).toEqual([]);
      expect(await parsesOf(withoutLpRules, sentence)).not.toEqual([]);
    },
  );

  test.each([
    "kissed Charles Diana",
    "Charles the kissed girl",
    "him he danced but she met",
    "George ate more peaches than six",
    "Nick wrote a program elegant",
  ])("%s is refused", async (sentence) => expect(await parsesOf(english, sentence)).toEqual([]));

  test.each(["Betty , I believe , is a fool", "Betty is , I believe , a fool"])(
    "%s has one analysis, that of 7",
    async (sentence) => {
      const [ofSeven] = await governorsOf(english, "I believe Betty is a fool");
      expect(await governorsOf(english, sentence)).toEqual([{ ...ofSeven, ",": "believe" }]);
    },
  );

  test("the trace of 8 is the paper's figure 1", async () => {
    const table = await tableOf(english, "Betty , I believe , is a fool");
    expect(
      table.slice(1, -1).map(([, phrase, , ...places]) => `${phrase}: ${places.join(" ")}`),
    ).toEqual([
      "a fool: 6 8 6 8 +",
      "is a fool: 5 8 5 8 +",
      "Betty is a fool: 5 8 0 8 -",
      "believe Betty is a fool: 3 4 0 8 -",
      "I believe Betty is a fool: 2 4 0 8 -",
      ", I believe Betty is a fool: 0 4 0 8 -",
      ", I believe Betty is a fool ,: 0 8 0 8 +",
    ]);
  });
});

test("spans may have any length", async () => {
  const grammar = Grammar.read(
    "unscrambling 1\nstart V\nargs V = V/right stays\nargs V[end=+] = N/right moves " +
      "left\nword v = V\nword w = V[end=+]\nword n = N",
  );
  const [heads] = await parsesOf(grammar, `n ${"v ".repeat(70)}w`);
  expect(heads).toBe([72, 0, ...Array.from({ length: 70 }, (_, index) => index + 2)].join(" "));
});

describe("on random grammars", () => {
  const TAGS = ["X", "Y"];
  /** Each rule, and what it means for phrases A, B and C as the oracle has them. */
  const LP_RULES = {
    "A is X and B is Y -> start@A < start@B": (a, b) =>
      !(a.tag === "X" && b.tag === "Y") || a.start < b.start,
    "C is X -> +compact@C": (_a, _b, c) => c.tag !== "X" || c.words.length === c.end - c.start,
    "-head@A and -compact@A -> -moved@A": (a) =>
      a.isHead || a.words.length === a.end - a.start || a.moved === "no",
    "moved@A = right -> size@A > 1 or xend@A = 4": (a) =>
      a.moved !== "right" || a.words.length > 1 || Math.max(...a.words) === 4,
    "+head@A and needs@A = 1 -> not +final@C or xstart@B = 0": (a, b, c) =>
      !a.isHead || a.args.length !== 1 || c.end !== c.word || b.words.includes(1),
  };

  function randomRules(random) {
    const directed = () => ({
      tag: random.pick([...TAGS, "_"]),
      side: random.pick(["left", "right"]),
      moves: random.pick(["", "", " stays", " moves left", " moves right"]),
    });
    const some = (most, make) => Array.from({ length: random.below(most + 1) }, make);
    return {
      entries: TAGS.flatMap((tag) => [
        { tag, args: [] },
        { tag, args: [directed()] },
        ...some(1, () => ({ tag, args: [directed(), directed()] })),
      ]),
      targets: TAGS.flatMap((tag) => some(1, () => ({ tag, target: directed() }))),
      lp: [...new Set(some(2, () => random.pick(Object.keys(LP_RULES))))],
    };
  }

  function textOf({ entries, targets, lp }) {
    const write = ({ tag, side, moves }) => `${tag}/${side}${moves}`;
    return [
      "unscrambling 1",
      "start _",
      ...entries.map(({ tag, args }) => `args ${tag} = ${args.map(write).join(", ")}`),
      ...targets.map(({ tag, target }) => `target ${tag} = ${write(target)}`),
      ...lp.map((rule) => `lp ${rule}`),
      ...TAGS.map((tag) => `word ${tag} = ${tag}`),
    ].join("\n");
  }

  /** Every binary tree over a set of words, by every way to part the set in two. */
  function analyses(rules, tags, words) {
    const phrase = (head, args, heads) => {
      let [start, end] = [head - 1, head];
      while (words.includes(start)) start--;
      while (words.includes(end + 1)) end++;
      return { word: head, tag: tags[head - 1], args, heads, words, start, end };
    };
    if (words.length === 1)
      return rules.entries
        .filter(({ tag }) => tag === tags[words[0] - 1])
        .map(({ args }) => phrase(words[0], args, {}));
    const found = [];
    const fits = (pattern, { tag }) => pattern.tag === "_" || pattern.tag === tag;
    for (let mask = 1; mask < 2 ** words.length - 1; mask++) {
      const [ofHead, ofDependent] = [1, 0].map((bit) =>
        analyses(
          rules,
          tags,
          words.filter((_, at) => ((mask >> at) & 1) === bit),
        ),
      );
      for (const head of ofHead) {
        for (const dependent of ofDependent.filter(({ args }) => args.length === 0)) {
          const ways = rules.targets
            .filter(({ tag, target }) => tag === dependent.tag && fits(target, head))
            .map(({ target }) => ({
              moves: target.moves,
              side: target.side === "left" ? "right" : "left",
              args: head.args,
            }));
          if (head.args[0] && fits(head.args[0], dependent))
            ways.push({ ...head.args[0], args: head.args.slice(1) });
          for (const { side, moves, args } of ways) {
            const [has, wanted] =
              side === "right" ? [dependent.start, head.end] : [dependent.end, head.start];
            const moved = has === wanted ? "no" : has > wanted ? "right" : "left";
            const mother = phrase(head.word, args, {
              ...head.heads,
              ...dependent.heads,
              [dependent.word]: head.word,
            });
            const [a, b] = [
              { ...head, isHead: true, moved: "no" },
              { ...dependent, moved },
            ];
            const mayMove = moved === "no" || moves === "" || moves === ` moves ${moved}`;
            if (
              mayMove &&
              rules.lp.every((rule) => LP_RULES[rule](a, b, mother) && LP_RULES[rule](b, a, mother))
            )
              found.push(mother);
          }
        }
      }
    }
    return found;
  }

  test("the parser finds each analysis once, and check licenses just their trees", async () => {
    const random = seededRandom(12);
    const trees = allTrees(4);
    const seen = { crossing: 0, cutByLpRules: 0 };
    for (let round = 0; round < 120; round++) {
      const rules = randomRules(random);
      const text = textOf(rules);
      const grammar = Grammar.read(text);
      const [words, tags] = [[1, 2, 3, 4], Array.from({ length: 4 }, () => random.pick(TAGS))];
      const treesOf = (some) =>
        analyses(some, tags, words)
          .filter(({ args }) => args.length === 0)
          .map(({ heads }) => words.map((word) => heads[word] ?? 0));
      const expected = treesOf(rules);
      const written = expected.map((heads) => heads.join(" "));
      expect((await parsesOf(grammar, tags.join(" "))).sort(), text).toEqual(
        [...new Set(written)].sort(),
      );
      const counted = await grammar.parse(tags.join(" "), { count: true, reason: false });
      expect(parseComments("count", counted), text).toEqual([String(written.length)]);
      expect(new Set(await licensedAmong(grammar, tags, trees)), text).toEqual(new Set(written));
      seen.crossing += expected.filter((heads) => crossing([0, ...heads]).length > 0).length;
      seen.cutByLpRules += treesOf({ ...rules, lp: [] }).length - expected.length;
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(100);
  });
});
