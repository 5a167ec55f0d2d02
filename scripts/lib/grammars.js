// The sections of `npm run accuracy` that are about grammars.
import { evaluate, Grammar } from "../../dist/index.js";
import { percent, printTable, sum } from "./table.js";
import { wordsOf, writeWords } from "./treebanks.js";

const FORMALISMS = ["ppg", "dtg", "unscrambling", "performance"];
const SHARES = ["train", "unseen", "nonProjective", "shuffled"];
const SHORT_SENTENCE = 15;

/** By formalism, its row for each treebank. */
async function compareAll(treebanks, options) {
  const comparisons = [];
  for (const { learn, test } of treebanks)
    comparisons.push(await Grammar.compare(learn, test, options));
  return FORMALISMS.map((_, index) => comparisons.map(({ formalisms }) => formalisms[index]));
}

const total = (rows, part) => sum(rows.map(part));
const shareOf = (rows, set) =>
  percent(
    total(rows, (row) => row[set].licensed),
    total(rows, (row) => row[set].sentences),
  );

export async function check(treebanks) {
  const results = await compareAll(treebanks, {});
  printTable(
    `Trees licensed, of ` +
      `${SHARES.map((set) => total(results[0], (row) => row[set].sentences)).join(", ")}`,
    ["formalism", "rules", ...SHARES, "undecided", "words checked a second", "slowest"],
    results.map((rows) => [
      rows[0].formalism,
      Math.round(total(rows, (row) => row.rules) / rows.length),
      ...SHARES.map((set) => shareOf(rows, set)),
      total(rows, (row) => row.train.undecided + row.unseen.undecided + row.shuffled.undecided),
      Math.round(total(rows, (row) => row.checkedWords) / total(rows, (row) => row.checkSeconds)),
      Math.round(Math.min(...rows.map((row) => row.checkedWords / row.checkSeconds))),
    ]),
  );
  printTable(
    "Training / unseen / shuffled",
    ["treebank", ...FORMALISMS],
    treebanks.map(({ name }, index) => [
      name,
      ...results.map((rows) =>
        ["train", "unseen", "shuffled"]
          .map((set) => rows[index][set].percent?.toFixed(1))
          .join(" / "),
      ),
    ]),
  );
}

export async function loosening(treebanks) {
  const table = [];
  for (const generalize of [0, 2, 3]) {
    const results = await compareAll(treebanks, { generalize });
    table.push([
      generalize,
      ...results.map((rows) => `${shareOf(rows, "unseen")} / ${shareOf(rows, "shuffled")}`),
    ]);
  }
  printTable("Unseen / shuffled trees licensed", ["--generalize", ...FORMALISMS], table);
}

/** Parses every fifth short test sentence, and checks each parse against its own grammar. */
/** Each formalism's parser on all short test sentences. The time includes reading the grammar. */
export async function short(treebanks) {
  const rows = [];
  for (const { name, learn, test } of treebanks) {
    const gold = writeWords(wordsOf(test).filter(({ length }) => length <= SHORT_SENTENCE));
    const cells = [];
    for (const formalism of FORMALISMS) {
      const text = String(await Grammar.induce(learn, { formalism }));
      const start = performance.now();
      const parsed = await Grammar.read(text).parse(gold);
      const seconds = (performance.now() - start) / 1000;
      const { las, nonProjective } = await evaluate(gold, parsed);
      cells.push([las, nonProjective.f ?? 0, seconds].map((one) => one.toFixed(1)).join(" / "));
    }
    rows.push([name, wordsOf(gold).length, ...cells]);
  }
  printTable(
    `LAS / crossing F / seconds, on sentences of up to ${SHORT_SENTENCE} words`,
    ["treebank", "sentences", ...FORMALISMS],
    rows,
  );
}

/** The same `stat` lines, with rules that allow any relation, order and lift. */
function allowingAnything(grammar) {
  const rules = grammar.match(/^[sm] .*/gm).join("\n");
  const relations = new Set(rules.match(/[^\s,]+(?=:[^\s:]+(?:,| @))/g));
  return [
    grammar.replace(/^(?:s|m|lp|l) .*\n/gm, "").replace(/^(start \S+:)\S+/gm, "$1_"),
    ...[...relations].map((relation) => `m _ -> ${relation}:_`),
    "lp _ = _* # _*",
    "l _ -> _ { _+ }",
  ].join("\n");
}

export async function parse(treebanks) {
  const rows = [];
  for (const { name, learn, test } of treebanks) {
    const grammar = await Grammar.induce(learn);
    const withoutLifts = Grammar.read(grammar.toString().replace(/^l .*\n/gm, ""));
    const parsed = await grammar.parse(test);
    const [free, full, projective] = [
      await evaluate(test, await Grammar.read(allowingAnything(grammar.toString())).parse(test)),
      await evaluate(test, parsed),
      await evaluate(test, await withoutLifts.parse(test)),
    ];
    const unlicensed = parsed.match(/^# parse_status = (?!parsed)/gm)?.length ?? 0;
    const scores = [
      full.uas,
      full.las,
      full.nonProjective.recall,
      projective.uas,
      projective.nonProjective.recall,
      free.uas,
    ];
    rows.push([name, ...scores.map((score) => score?.toFixed(1) ?? "-"), unlicensed]);
  }
  const header = [
    "treebank",
    "UAS",
    "LAS",
    "non-projective recall",
    "without l-rules: UAS",
    "recall",
    "with rules that allow anything: UAS",
    "relaxed or fallback",
  ];
  printTable("Parsing with gold tags", header, rows);
}
