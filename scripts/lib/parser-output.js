// What restoring gains on real parser output.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { deprojectivizeText, evaluate, learnRules } from "../../dist/index.js";
import { printTable, sum } from "./table.js";
import { wordsOf, writeWords } from "./treebanks.js";

/** Undefined if there is no such file. */
export function readOutput(folder, name) {
  const path = join(folder, `${name}.conllu.gz`);
  return existsSync(path) ? gunzipSync(readFileSync(path)).toString() : undefined;
}

/** The even sentences and the odd ones. */
const halvesOf = (conllu) =>
  [0, 1].map((half) => writeWords(wordsOf(conllu).filter((_, index) => index % 2 === half)));

/**
 * LAS and crossing F for each way to restore. A tuned figure is tuned on one half of the sentences
 * and scored on the other, both ways.
 */
export async function scoreRestoring({ learn, test, rules }, parsed) {
  const [golds, outputs] = [halvesOf(test), halvesOf(parsed)];
  const tuned = [];
  for (const other of [1, 0])
    tuned.push(await learnRules(learn, { gold: golds[other], parsed: outputs[other] }));
  const scoreOf = async (files, reattach) => {
    const restored = [];
    for (const half of [0, 1])
      restored.push(await deprojectivizeText(outputs[half], { rules: files[half], reattach }));
    return evaluate(golds, restored);
  };
  return {
    plain: await scoreOf([]),
    marked: await scoreOf([rules, rules], "marked"),
    crossing: await scoreOf([rules, rules], "crossing"),
    all: await scoreOf([rules, rules], "all"),
    "crossing, tuned": await scoreOf(tuned, "crossing"),
    "all, tuned": await scoreOf(tuned, "all"),
  };
}

/** `results` maps each treebank to its evaluations by name. */
export function printScores(title, results) {
  const names = Object.keys([...results.values()][0] ?? {});
  if (names.length === 0) return;
  const measures = {
    LAS: ({ las }) => las,
    "crossing F": ({ nonProjective }) => nonProjective.f ?? 0,
  };
  for (const [measure, pick] of Object.entries(measures)) {
    const rows = [...results].map(([treebank, scores]) => [
      treebank,
      ...names.map((name) => pick(scores[name])),
    ]);
    rows.push([
      "mean",
      ...names.map((_, column) => sum(rows.map((row) => row[column + 1])) / rows.length),
    ]);
    const digits = measure === "LAS" ? 2 : 1;
    printTable(
      `${title}: ${measure}`,
      ["treebank", ...names],
      rows.map(([name, ...scores]) => [name, ...scores.map((score) => score.toFixed(digits))]),
    );
  }
}
