// Each tool lifts the gold test trees, and restores its own output.
import { readFileSync, writeFileSync } from "node:fs";
import { deprojectivizeText, evaluate, projectivizeText, stats } from "../../dist/index.js";
import { markdownTable, sum } from "../lib/table.js";
import { wordsOf } from "../lib/treebanks.js";
import { inScratch, run } from "./measure.js";

const HEADER = [
  "arcs lifted",
  "lift steps",
  "left non-projective",
  "labels",
  "arcs recovered",
  "files byte for byte",
];

async function figuresOf(gold, lifted, restored) {
  const after = wordsOf(lifted);
  const steps = wordsOf(gold).flatMap((rows, at) =>
    rows.map((cells, word) => {
      let height = 0;
      for (let head = cells[6]; head !== after[at][word][6]; head = rows[head - 1][6]) height++;
      return height;
    }),
  );
  const marked = (cells) => cells[7] + (/(?:^|\|)(pproj=[^|]*)/.exec(cells[9])?.[1] ?? "");
  return [
    steps.filter(Boolean).length,
    sum(steps),
    (await stats(lifted)).nonProjectiveArcs,
    new Set(after.flat().map(marked)).size,
    (await evaluate(gold, restored)).nonProjective.recovered,
    Number(restored === gold),
  ];
}

export async function transform({ treebanks, peers, found }) {
  const trips = {};
  for (const scheme of ["exact", "head", "path", "head+path"])
    trips[`pseudoproj, \`${scheme}\``] = async (gold) => {
      const lifted = await projectivizeText(gold, { scheme });
      return [lifted, await deprojectivizeText(lifted)];
    };
  for (const [name, { lift, restore }] of peers.tools)
    trips[name] = (gold) => {
      writeFileSync(inScratch("gold"), gold);
      run(`${lift("gold", "there")} && ${restore("there", "back")}`);
      return ["there", "back"].map((file) => readFileSync(inScratch(file), "utf8"));
    };
  const rows = [];
  for (const [name, trip] of Object.entries(trips)) {
    const each = [];
    for (const { test } of treebanks) each.push(await figuresOf(test, ...(await trip(test))));
    rows.push([name, ...HEADER.map((_, column) => sum(each.map((figures) => figures[column])))]);
  }
  found.trips = rows;
  return { "round trips": markdownTable([`${treebanks.length} test files`, ...HEADER], rows) };
}
