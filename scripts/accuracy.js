// npm run accuracy -- [FOLDER] [--only transform,marks,strong,udpipe,schemes,check,
//   loosening,short,parse]
//   [--parser-output FOLDER]

import { join } from "node:path";
import { parseArgs } from "node:util";
import {
  deprojectivizeText,
  evaluate,
  learnRules,
  projectivizeText,
  stats,
} from "../dist/index.js";
import { check, loosening, parse, short } from "./lib/grammars.js";
import {
  printScores,
  readOutput,
  scoreRestoring,
  scrambled,
  tuneOnHalves,
} from "./lib/parser-output.js";
import { printTable, sum } from "./lib/table.js";
import { DEFAULT_FOLDER, findTreebanks, stop, wordsOf } from "./lib/treebanks.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, "parser-output": { type: "string" } },
});
const folder = positionals[0] ?? DEFAULT_FOLDER;
const parserOutput = values["parser-output"] ?? join(folder, "../parser-output");
const treebanks = findTreebanks(folder);
const withLearnFile = treebanks.filter(({ learn }) => learn);

/** One row of numbers for each treebank, and their sum. */
async function rowsOf(some, measure) {
  const rows = [];
  for (const treebank of some) rows.push([treebank.name, ...(await measure(treebank))]);
  return rows.length > 0
    ? [
        ...rows,
        ["all", ...rows[0].slice(1).map((_, column) => sum(rows.map((row) => row[column + 1])))],
      ]
    : [];
}

async function recovered(gold, scheme, rules) {
  const restored = await deprojectivizeText(await projectivizeText(gold, { scheme }), { rules });
  return (await evaluate(gold, restored)).nonProjective.recovered;
}

async function transform() {
  const rows = await rowsOf(treebanks, async ({ test }) => {
    const { nonProjectiveArcs, liftSteps, schemes } = await stats(test);
    const labels = (wanted) => schemes.find(({ scheme }) => scheme === wanted).labels;
    const isIdentical = (await deprojectivizeText(await projectivizeText(test))) === test;
    const recoveries = await Promise.all(
      ["exact", "head", "path", "head+path"].map((scheme) => recovered(test, scheme)),
    );
    return [
      nonProjectiveArcs,
      liftSteps,
      Number(isIdentical),
      labels("exact"),
      labels("head+path"),
      ...recoveries,
    ];
  });
  const header = [
    "treebank",
    "lifts",
    "steps",
    "identical files",
    "labels: exact",
    "head+path",
    "recovered: exact",
    "head",
    "path",
    "head+path",
  ];
  printTable("Round trips of gold trees", header, rows);
}

async function withRules(treebank) {
  treebank.rules ??= JSON.stringify(await learnRules(treebank.learn));
  return treebank;
}

/** UDPipe's output for each test file: trained on lifted trees, and with its own swap system. */
async function udpipe() {
  const results = new Map();
  for (const treebank of withLearnFile) {
    const [parsed, swap] = ["exact", "swap"].map((kind) =>
      readOutput(parserOutput, `udpipe/${treebank.name}-${kind}`),
    );
    if (!parsed || !swap) continue;
    results.set(treebank.name, {
      swap: await evaluate(treebank.test, swap),
      ...(await scoreRestoring(await withRules(treebank), parsed)),
      "scrambled, tuned": await (await tuneOnHalves(treebank, scrambled(parsed)))(),
    });
  }
  printScores("UDPipe's output", results);
}

/** One encoder's output: without lifting, trained on lifted trees, and with an MST decoder. */
async function strong() {
  const results = new Map();
  for (const treebank of withLearnFile) {
    const [projective, parsed, mst] = ["projective", "exact", "mst"].map((kind) =>
      readOutput(parserOutput, `strong/${treebank.name}-${kind}`),
    );
    if (!projective || !parsed || !mst) continue;
    const lines = readOutput(parserOutput, `strong/${treebank.name}-exact`, "jsonl");
    results.set(treebank.name, {
      "no lifting": await evaluate(treebank.test, projective),
      ...(await scoreRestoring(await withRules(treebank), parsed, lines)),
      MST: await evaluate(treebank.test, mst),
      "MST, tuned": await (await tuneOnHalves(treebank, mst))(),
    });
  }
  printScores("A transformer's output", results);
}

/** The output of one parser, trained under each scheme, as NAME-SCHEME.conllu.gz. */
async function schemes() {
  for (const reattach of [undefined, "crossing"]) {
    const results = new Map();
    for (const treebank of withLearnFile) {
      for (const scheme of ["baseline", "exact", "head", "path", "head+path"]) {
        const parsed = readOutput(parserOutput, `${treebank.name}-${scheme}`);
        if (!parsed) continue;
        const restored = await deprojectivizeText(parsed, {
          reattach,
          rules: reattach && (await withRules(treebank)).rules,
        });
        results.set(treebank.name, {
          ...results.get(treebank.name),
          [scheme]: await evaluate(treebank.test, restored),
        });
      }
    }
    printScores(`Schemes, ${reattach ? "with --reattach crossing" : "without --rules"}`, results);
  }
}

async function marks() {
  for (const treebank of withLearnFile) await withRules(treebank);
  const gold = await rowsOf(withLearnFile, async ({ test, rules }) => [
    await recovered(test, "head"),
    await recovered(test, "head", rules),
    await recovered(test, "exact"),
    await recovered(test, "exact", rules),
    wordsOf(test).flat().length,
  ]);
  printTable(
    "Arcs recovered from gold trees",
    ["treebank", "head: plain", "--rules", "exact: plain", "--rules", "words"],
    gold,
  );

  for (const scheme of ["head", "head+path"]) {
    const outputOf = ({ name }) => readOutput(parserOutput, `${name}-${scheme}`);
    const uas = new Map();
    const rows = await rowsOf(withLearnFile.filter(outputOf), async (treebank) => {
      const predicted = outputOf(treebank);
      const [plain, guided] = [
        await deprojectivizeText(predicted),
        await deprojectivizeText(predicted, { rules: treebank.rules }),
      ];
      const goldWords = wordsOf(treebank.test).flat();
      const marked = wordsOf(predicted)
        .flat()
        .flatMap((cells, index) => (cells[7].includes("|") ? [index] : []));
      const right = (restored) => {
        const words = wordsOf(restored).flat();
        return marked.filter((index) => words[index][6] === goldWords[index][6]).length;
      };
      uas.set(treebank.name, (await evaluate(treebank.test, guided)).uas.toFixed(2));
      return [marked.length, right(plain), right(guided)];
    });
    const header = ["treebank", "marked words", "right: plain", "--rules", "UAS with --rules"];
    if (rows.length > 0)
      printTable(
        `Parser output under ${scheme}`,
        header,
        rows.map((row) => [...row, uas.get(row[0]) ?? ""]),
      );
  }
}

const sections = { transform, marks, strong, udpipe, schemes, check, loosening, short, parse };
for (const name of values.only?.split(",") ?? Object.keys(sections)) {
  if (!Object.hasOwn(sections, name)) stop(`--only takes ${Object.keys(sections).join(", ")}.`);
  if (name === "transform" || withLearnFile.length > 0) await sections[name](withLearnFile);
  else console.log(`\nSkipped ${name}: it needs NAME-learn.conllu beside NAME-test.conllu.`);
}
