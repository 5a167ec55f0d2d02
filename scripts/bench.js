// npm run bench -- [FOLDER] [--only speed,usual,scale,startup,counting,induce,long,parse,
//   formalisms] [--copies 14] [--rounds 7] [--peer 'name=command']... [--against FOLDER]
// --against names another built checkout, whose `grammar induce` is timed beside this one's.
// In a peer's command, {input} is the corpus and {output} a scratch file; with no {input} the
// corpus is its standard input.
import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Random } from "../dist/base/random.js";
import { Grammar } from "../dist/index.js";
import { csv, parallelArrays, stanzaJson } from "./lib/exports.js";
import { compare, measure, quoted } from "./lib/measure.js";
import { printTable } from "./lib/table.js";
import { DEFAULT_FOLDER, findTreebanks, stop, wordsOf, writeWords } from "./lib/treebanks.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string" },
    copies: { type: "string", default: "14" },
    rounds: { type: "string", default: "7" },
    peer: { type: "string", multiple: true, default: [] },
    against: { type: "string" },
  },
});
const treebanks = findTreebanks(positionals[0] ?? DEFAULT_FOLDER);
const rounds = Number(values.rounds);
const scratch = mkdtempSync(join(tmpdir(), "pseudoproj-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const inScratch = (name) => quoted(join(scratch, name));
const fromHere = (path) => quoted(fileURLToPath(new URL(path, import.meta.url)));
const node = quoted(process.execPath);
const pseudoproj = `${node} ${fromHere("../dist/cli/main.js")}`;

const joined = treebanks.map(({ learn = "", test }) => learn + test).join("");
for (let copy = 0; copy < Number(values.copies); copy++)
  appendFileSync(join(scratch, "corpus"), joined);
const inputs = { projectivize: inScratch("corpus"), deprojectivize: inScratch("lifted") };
measure({
  command: `${pseudoproj} projectivize ${inputs.projectivize} -o ${inputs.deprojectivize}`,
});
const transforms = Object.entries(inputs).flatMap(([name, input]) =>
  [1, 2].map((jobs) => ({ name: `${name} --jobs ${jobs}`, input })),
);
console.log(
  `${Math.round(statSync(join(scratch, "corpus")).size / 1e6)} MB; Node ${process.version}; ` +
    `${cpus().length} × ${cpus()[0].model}`,
);

function speed() {
  if (spawnSync("mawk", ["BEGIN {}"]).status !== 0)
    stop("The yardstick is mawk. Install it first.");
  const peers = values.peer.map((peer) => {
    const [, name, command] =
      /^(.*?)=(.*)$/s.exec(peer) ?? stop("Write a peer as --peer 'name=command'.");
    const withInput = command.includes("{input}")
      ? command.replaceAll("{input}", inputs.projectivize)
      : `(${command}) < ${inputs.projectivize}`;
    return { name, command: withInput.replaceAll("{output}", inScratch("output")), rounds: 1 };
  });
  const mawk = { name: "mawk", command: `mawk -F'\\t' '{s+=$7; print}' ${inputs.projectivize}` };
  const ours = transforms.map(({ name, input }) => ({
    name,
    command: `${pseudoproj} ${name} ${input}`,
  }));
  const results = compare(
    [mawk, { name: "cat", command: `cat ${inputs.projectivize}` }, ...ours, ...peers],
    rounds,
  );
  const rows = results.map(({ name, seconds, megabytes }) => [
    name,
    seconds.toFixed(2),
    (seconds / results[0].seconds).toFixed(2),
    megabytes,
  ]);
  printTable("Speed", ["command", "seconds", "× mawk", "MB"], rows);
}

/** The treebanks joined once, in each format. */
function usual() {
  const files = {
    conllu: joined,
    arrays: parallelArrays(joined),
    stanza: stanzaJson(joined),
    csv: csv(joined),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(scratch, name), text);
  const lift = (name) => `${pseudoproj} projectivize ${inScratch(name)}`;
  measure({ command: `${lift("conllu")} -o ${inScratch("once-lifted")}` });
  const mawk = `mawk -F'\\t' '{s+=$7; print}' ${inScratch("conllu")}`;
  const jq = (name) => ["`jq -c .`", `jq -c . ${inScratch(name)}`];
  const rows = [
    ["an empty Node process", `${node} -e 0`, "mawk", mawk],
    ["projectivize", lift("conllu"), "mawk", mawk],
    ["deprojectivize", `${pseudoproj} deprojectivize ${inScratch("once-lifted")}`, "mawk", mawk],
    ["projectivize, JSON Lines of parallel arrays", lift("arrays"), ...jq("arrays")],
    ["projectivize, Stanza JSON", lift("stanza"), ...jq("stanza")],
    ["projectivize, CSV", lift("csv"), "the CoNLL-U", lift("conllu")],
  ].map(([name, command, yardstick, its]) => {
    const [ours, theirs] = compare([{ command }, { command: its }], rounds);
    return [
      name,
      ours.seconds.toFixed(2),
      ours.megabytes,
      yardstick,
      (ours.seconds / theirs.seconds).toFixed(2),
    ];
  });
  printTable("One copy", ["work", "seconds", "MB", "yardstick", "× yardstick"], rows);
}

function scale() {
  // Reads about 100 MB a second, far less than is offered.
  const slowReader =
    `${node} -e 'for await (const chunk of process.stdin) if ` +
    `(Math.random() < chunk.length / ` +
    `1e6) await new Promise((go) => setTimeout(go, 10))' --input-type=module`;
  const rows = transforms.map(({ name, input }) => {
    const piped = (times, after) => ({
      before: `cat ${`${input} `.repeat(times)}`,
      command: `${pseudoproj} ${name}`,
      after,
    });
    const [once, tenfold, slowed] = compare([piped(1), piped(10), piped(10, slowReader)], 1);
    return [
      name,
      (tenfold.seconds / once.seconds).toFixed(1),
      once.megabytes,
      tenfold.megabytes,
      slowed.megabytes,
    ];
  });
  printTable(
    "Ten times the size, from a pipe",
    ["command", "× time", "MB once", "MB tenfold", "MB tenfold into a slow pipe"],
    rows,
  );
}

function startup() {
  const small = ["projectivize", "deprojectivize", "stats"].map((name) => ({
    name,
    command: `${pseudoproj} ${name} ${fromHere("../fixtures/sample.conllu")}`,
  }));
  const [empty, ...results] = compare([{ command: `${node} -e 0` }, ...small], 3 * rounds);
  printTable(
    "A small file",
    ["command", "seconds more than an empty Node process"],
    results.map(({ name, seconds }) => [name, (seconds - empty.seconds).toFixed(2)]),
  );
}

function counting() {
  const rows = ["stats", "rules", "grammar induce"].map((name) => {
    const [one, two] = compare(
      [1, 2].map((jobs) => ({
        command: `${pseudoproj} ${name} --jobs ${jobs} ${inputs.projectivize}`,
      })),
      1,
    );
    return [name, one.seconds.toFixed(1), one.megabytes, two.seconds.toFixed(1), two.megabytes];
  });
  printTable(
    "Counting commands",
    ["command", "seconds, --jobs 1", "MB", "seconds, --jobs 2", "MB"],
    rows,
  );
}

function induce() {
  const others = values.against
    ? [`${node} ${quoted(join(values.against, "dist/cli/main.js"))}`]
    : [];
  const [ours, theirs] = compare(
    [pseudoproj, ...others].map((program) => ({
      command: `${program} grammar induce ${inputs.projectivize}`,
    })),
    1,
  );
  const ratio = theirs ? (ours.seconds / theirs.seconds).toFixed(2) : "needs --against";
  printTable(
    "grammar induce",
    ["seconds", "MB", "× the other checkout"],
    [[ours.seconds.toFixed(1), ours.megabytes, ratio]],
  );
}

/** The worst case for ranking: nearly every word is lifted, and every word is a candidate. */
function long() {
  const random = new Random(1);
  const order = random.shuffled(Array.from({ length: 10_000 }, (_, index) => index + 1));
  const words = order.map((id, index) => [
    id,
    "w",
    "_",
    "X",
    "_",
    "_",
    order[Math.floor(random.next() * index) - Number(index === 0)] ?? 0,
    "dep",
    "_",
    "_",
  ]);
  writeFileSync(join(scratch, "long"), writeWords([words.sort((a, b) => a[0] - b[0])]));
  const steps = [
    `projectivize ${inScratch("long")} -o ${inScratch("long-lifted")}`,
    `deprojectivize ${inScratch("long-lifted")}`,
    `stats ${inScratch("long")}`,
  ];
  const rows = steps.map((step) => [
    step.split(" ")[0],
    measure({ command: `${pseudoproj} ${step}` }).seconds.toFixed(1),
  ]);
  printTable("A random tree of 10,000 words with one label", ["command", "seconds"], rows);
}

async function parse() {
  const rows = [];
  for (const { name, learn, test } of treebanks.filter((treebank) => treebank.learn)) {
    writeFileSync(join(scratch, `${name}.ppg`), (await Grammar.induce(learn)).toString());
    writeFileSync(join(scratch, "test"), test);
    const command = (jobs) => ({
      command:
        `${pseudoproj} grammar parse --jobs ${jobs} ` +
        `${inScratch(`${name}.ppg`)} ${inScratch("test")}`,
    });
    const [one, two] = compare([command(1), command(2)], 1);
    const words = wordsOf(test).flat().length;
    rows.push([
      name,
      Math.round(words / one.seconds),
      one.megabytes,
      Math.round(words / two.seconds),
    ]);
  }
  if (rows.length === 0) return;
  printTable(
    "grammar parse, whole process",
    ["treebank", "words a second", "MB", "with --jobs 2"],
    rows,
  );

  // The treebank that parses slowest shows the growth best.
  const [name] = rows.reduce((slowest, row) => (row[1] < slowest[1] ? row : slowest));
  const { learn, test } = treebanks.find((treebank) => treebank.name === name);
  const grammar = Grammar.read(readFileSync(join(scratch, `${name}.ppg`), "utf8"));
  const growth = [];
  for (const [least, most] of [
    [5, 10],
    [15, 20],
    [30, 40],
    [50, 80],
  ]) {
    const sentences = wordsOf(test + learn)
      .filter(({ length }) => length >= least && length <= most)
      .slice(0, 3000 / most);
    if (sentences.length === 0) continue;
    const row = [`${least}-${most}`];
    for (const maxLifts of [0, 1, 2, 4]) {
      // Timed as three passes less one, so that loading the grammar and warming up do not count.
      const seconds = [];
      for (const passes of [1, 3]) {
        const start = performance.now();
        await grammar.parse(writeWords(sentences).repeat(passes), { maxLifts });
        seconds.push(performance.now() - start);
      }
      row.push(((seconds[1] - seconds[0]) / (2 * sentences.length)).toFixed(1));
    }
    growth.push(row);
  }
  printTable(
    `Milliseconds a sentence in ${name}, by the bound on open lifts`,
    ["words", "0", "1", "2", "4"],
    growth,
  );
}

/** The papers' longest examples, and how the time of a Performance Grammar grows. */
async function formalisms() {
  const read = (name) =>
    Grammar.read(readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8"));
  const timed = async (grammar, sentence, options) => {
    const start = performance.now();
    const parsed = await grammar.parse(sentence, { text: true, maxSteps: 1e12, ...options });
    if (!parsed.includes("status = parsed")) stop(`"${sentence}" has no parse.`);
    return (performance.now() - start).toFixed(0);
  };
  const rows = [];
  for (const [name, sentence] of Object.entries({
    "english.dtg": "small spicy hotdogs he claims Mary seems to adore",
    "english.usg":
      "He built on that site a more unattractive house than the one which he built in Greenwich",
    "english.pfg": "who do you think that Bill saw",
  }))
    rows.push([name, await timed(read(name), sentence)]);
  printTable("The longest example, on its first parse", ["grammar", "milliseconds"], rows);

  const free = Grammar.read(
    "performance 1\nstart X\nmod X -> X\narray X = L #H R\nslot X L = " +
      "X*\nslot X R = X*\nword x = X",
  );
  const english = read("english.pfg");
  const lengths = [11, 21, 31, 41];
  const growth = [["every order of every tree"], ["Kim we know … Dana hates"]];
  for (const length of lengths) {
    growth[0].push(await timed(free, "x ".repeat(length)));
    growth[1].push(
      await timed(english, `Kim ${"we know ".repeat((length - 3) / 2)}Dana hates`, { maxLifts: 1 }),
    );
  }
  const power = (row) => (Math.log(row[4] / row[2]) / Math.log(lengths[3] / lengths[1])).toFixed(1);
  printTable(
    "Milliseconds by words, in a Performance Grammar",
    ["", ...lengths, "power"],
    growth.map((row) => [...row, power(row)]),
  );
}

const sections = { speed, usual, scale, startup, counting, induce, long, parse, formalisms };
for (const name of values.only?.split(",") ?? Object.keys(sections)) {
  if (!Object.hasOwn(sections, name)) stop(`--only takes ${Object.keys(sections).join(", ")}.`);
  await sections[name]();
}
