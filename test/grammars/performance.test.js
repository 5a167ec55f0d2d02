import { describe, expect, test } from "vitest";
import { Grammar } from "../../src/index.js";
import { headsOf, licensedAmong, parseComments, parsesOf } from "../support/conllu.js";
import { fixture } from "../support/files.js";
import { seededRandom } from "../support/random.js";
import { allTrees, crossing, toConllu } from "../support/trees.js";

const textsOf = (conllu) => [...conllu.matchAll(/^# text = (.*)/gm)].map(([, text]) => text);

describe("English", () => {
  const text = fixture("english.pfg");
  const english = Grammar.read(text);

  test.each([
    ["we know Dana hates Kim", "2 0 4 2 4", "[V F3 we M1 know B1 [V F3 Dana M1 hates M6 Kim]]"],
    ["Kim we know Dana hates", "5 3 0 5 3", "[V F1 Kim F3 we M1 know B1 [V F3 Dana M1 hates]]"],
    [
      "who do you think left",
      "5 0 2 2 4",
      "[V F1 who M1 do M2 you B1 [V M1 think B1 [V M1 left]]]",
    ],
    [
      "who do you think Bill saw",
      "6 0 2 2 6 4",
      "[V F1 who M1 do M2 you B1 [V M1 think B1 [V F3 Bill M1 saw]]]",
    ],
    [
      "who do you think that Bill saw",
      "7 0 2 2 7 7 4",
      "[V F1 who M1 do M2 you B1 [V M1 think B1 [V F2 that F3 Bill M1 saw]]]",
    ],
    ["we gave you Kim", "2 0 2 2", "[V F3 we M1 gave M4 you M6 Kim]"],
    ["yesterday we left", "3 3 0", "[V F1 yesterday F3 we M1 left]"],
    ["we know who Bill saw", "2 0 5 5 2", "[V F3 we M1 know B1 [V F1 who F3 Bill M1 saw]]"],
    [
      "Bill gave Dana Kim yesterday",
      "2 0 2 2 2",
      "[V F3 Bill M1 gave M4 Dana M6 Kim M7 yesterday]",
    ],
  ])("%s has one parse", async (sentence, heads, slots) => {
    expect(await parsesOf(english, sentence)).toEqual([heads]);
    expect(parseComments("trace", await english.parse(sentence, { trace: true }))).toEqual([slots]);
  });

  test("that cannot be followed by a gap, only because truncation is lateral", async () => {
    const sentence = "who do you think that left";
    expect(await parsesOf(english, sentence)).toEqual([]);
    // With F3 outside F2, the same slots F1 and F3 can be cut off, and F2 stays.
    const swapped = Grammar.read(text.replace("F1 F2 F3 #M1", "F1 F3 F2 #M1"));
    expect(await parsesOf(swapped, sentence)).toEqual(["6 0 2 2 6 4"]);
  });

  test("linearize gives the orders of a tree, whatever its own order is", async () => {
    const words = [
      ["hates", 4, "ccomp"],
      ["Kim", 1, "obj"],
      ["we", 4, "nsubj"],
      ["know", 0, "root"],
      ["Dana", 1, "nsubj"],
    ];
    const tree = words
      .map(
        ([form, head, relation], at) =>
          `${at + 1}\t${form}\t_\t_\t_\t_\t${head}\t${relation}\t_\t_\n`,
      )
      .join("");
    const orders = await english.linearize(tree);
    expect(textsOf(orders).sort()).toEqual([
      "Dana we know hates Kim",
      "Kim we know Dana hates",
      "we know Dana hates Kim",
    ]);
    expect(await english.check(orders)).toMatchObject({ sentences: 3, licensed: 3 });
    expect(await english.linearize(tree, { maxOrders: 1 })).toContain(
      "# text = we know Dana hates Kim\n# order_status = more",
    );
    expect(await english.linearize(tree, { maxSteps: 5 })).toContain("# order_status = over-limit");
    expect(await english.linearize(tree.replace("obj", "iobj"))).toContain(
      "# order_status = no-order",
    );
  });
});

test.each([
  "dat Jan Piet zag zwemmen",
  "dat Jan Piet Marie koffie zag helpen drinken",
  "dat Jan Piet Marie Anna koffie zag helpen laten drinken",
])("%s is cross-serial, with the tree of the PP-GDG", async (sentence) => {
  const dutch = Grammar.read(fixture("dutch.pfg"));
  const parsed = await Grammar.read(fixture("dutch.ppg")).parse(sentence);
  expect(await parsesOf(dutch, sentence)).toEqual(headsOf(parsed));
  expect(textsOf(await dutch.linearize(parsed))).toEqual([sentence]);
});

describe("on random grammars", () => {
  const TAGS = ["X", "Y"];

  function randomGrammar(random) {
    const any = () => random.pick([...TAGS, "_", "_"]);
    const some = (most, make) => Array.from({ length: random.below(most + 1) }, make);
    const arrays = { X: "A B #H C D", Y: random.pick(["A B #H C D", "B A #H D", "C #H A"]) };
    const slotsOf = (tag) => arrays[tag].replace("#", "").split(" ");
    const stretch = (tag) => {
      const slots = slotsOf(tag);
      const head = slots.indexOf("H");
      return `${random.pick(slots.slice(0, head + 1))} .. ${random.pick(slots.slice(head))}`;
    };
    return [
      "performance 1",
      "start _",
      ...TAGS.flatMap((tag) => [
        `word ${tag} = ${tag}`,
        `frame ${tag} ->`,
        ...some(2, () => `frame ${tag} -> ${[any(), ...some(1, any)].join(", ")}`),
        ...some(1, () => `mod ${tag} -> ${any()}`),
        `array ${tag} = ${arrays[tag]}`,
        ...slotsOf(tag).map((slot) =>
          slot === "H"
            ? `slot ${tag} H = ${random.pick(["#", "#", `# ${any()}?`])}`
            : `slot ${tag} ${slot}${random.chance(0.3) ? " by depth" : ""} = ` +
              `${random.pick([`${any()}*`, `${any()}*`, `${any()}?`, "X? Y?", ""])}`,
        ),
        ...some(1, any)
          .concat("_")
          .map((parent) => `truncate ${parent} -> ${tag} = ${stretch(tag)}`),
      ]),
    ].join("\n");
  }

  test("a string parses as a tree just if it is among that tree's linearizations", async () => {
    const random = seededRandom(13);
    const trees = [allTrees(4), allTrees(5).filter((_, index) => index % 7 === 0)];
    const seen = { crossing: 0, refused: 0 };
    for (let round = 0; round < 40; round++) {
      const text = randomGrammar(random);

      const grammar = Grammar.read(text);
      const tried = trees[Number(round % 5 === 0)];
      const tags = tried[0].slice(1).map(() => random.pick(TAGS));
      const orders = await grammar.linearize(
        tried.map((heads) => toConllu({ heads: heads.slice(1), labels: tags, tags })),
        { maxOrders: 120 },
      );
      expect(orders).not.toMatch(/order_status = (more|over-limit)/);
      const asGiven = new RegExp(
        `text = ${tags.map((_, index) => `w${index}`).join(" ")}\n# order_status = all`,
      );
      const expected = headsOf(
        orders
          .split(/(?<=\n\n)/)
          .filter((order) => asGiven.test(order))
          .join(""),
      );
      const names = new Set(tried.map((heads) => heads.slice(1).join(" ")));
      const parsed = (await parsesOf(grammar, tags.join(" "))).filter((heads) => names.has(heads));
      expect(new Set(parsed), text).toEqual(new Set(expected));
      expect(await licensedAmong(grammar, tags, tried), text).toEqual(expected);
      seen.crossing += expected.filter(
        (heads) => crossing([0, ...heads.split(" ").map(Number)]).length > 0,
      ).length;
      seen.refused += tried.length - expected.length;
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
  });
});
