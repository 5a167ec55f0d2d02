import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { projectivizeStream, projectivizeText } from "../../src/index.js";
import {
  deprojectivizeFile,
  evaluateFiles,
  FileError,
  projectivizeFile,
  readCorpus,
  statsOfFile,
} from "../../src/node.js";
import { collect, MAIN, SAMPLE, workspace } from "../support/files.js";

const LIFTED = await projectivizeText(SAMPLE);
const LARGE = SAMPLE.repeat(600);

describe("a failure leaves the old file and no other", () => {
  test.each([
    ["a bad sentence", `${LARGE}1\tbroken\n`, "", /2 columns/],
    ["a cut-off gzip", gzipSync(LARGE).subarray(0, -20), "", /gzip data is cut off/],
    [
      "a write that fails half-way",
      LARGE,
      "trap '' XFSZ; ulimit -f 100;",
      /cannot write out: the file would be larger/,
    ],
  ])("%s", (_, input, before, message) => {
    const { shell, read, folder } = workspace({ in: input, out: "old" });
    const { status, stderr } = shell(`${before} pseudoproj projectivize in -o out`);
    expect([status, read("out"), readdirSync(folder)]).toEqual([1, "old", ["in", "out"]]);
    expect(stderr).toMatch(message);
  });

  test.each(["SIGINT", "SIGTERM"])("%s", async (signal) => {
    const { read, folder } = workspace({ out: "old" });
    const child = spawn(process.execPath, [MAIN, "projectivize", "-o", "out"], { cwd: folder });
    child.stdin.write(SAMPLE);
    await vi.waitUntil(() => readdirSync(folder).length === 2, { timeout: 60_000 });
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect([read("out"), readdirSync(folder)]).toEqual(["old", ["out"]]);
  });
});

test.skipIf(!existsSync("/dev/full"))("a full disk is reported", () => {
  expect(workspace({ a: SAMPLE }).shell("pseudoproj projectivize a > /dev/full")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("the disk is full"),
  });
});

test.skipIf(!existsSync("/dev/full"))("so it is for --help and --version", () => {
  for (const words of ["--help", "evaluate --help", "--version"])
    expect(workspace().shell(`pseudoproj ${words} > /dev/full`).status, words).toBe(1);
});

test("a name that promises another compression than gzip is refused", () => {
  const { run, path } = workspace({ a: SAMPLE });
  expect([run("projectivize a -o out.xz").status, existsSync(path("out.xz"))]).toEqual([2, false]);
});

test.each([1, 20_000])(
  "with threads, an error after %i files does not wait for a paused pipe",
  async (times) => {
    const child = spawn(process.execPath, [MAIN, "projectivize", "-j", "2"], {
      stdio: ["pipe", "ignore", "ignore"],
    });
    onTestFinished(() => child.kill());
    child.stdin.on("error", () => undefined);
    child.stdin.write(`${SAMPLE.repeat(times)}1\ta\t_\t_\t_\t_\t1\tx\t_\t_\n\n${SAMPLE}`);
    expect(await once(child, "exit")).toEqual([1, null]);
  },
);

test("output onto the input, even through a link, keeps the link and the mode", () => {
  const { run, read, path } = workspace({ a: SAMPLE });
  chmodSync(path("a"), 0o640);
  symlinkSync("a", path("link"));
  run("projectivize a -o link");
  expect([
    read("a"),
    lstatSync(path("link")).isSymbolicLink(),
    statSync(path("a")).mode & 0o777,
  ]).toEqual([LIFTED, true, 0o640]);
});

test("appending to the input is refused", () => {
  const { shell, read } = workspace({ a: SAMPLE });
  expect([shell("pseudoproj projectivize a >> a").status, read("a")]).toEqual([2, SAMPLE]);
});

test("a closed pipe ends the run quietly", () => {
  expect(workspace({ a: LARGE }).shell("pseudoproj projectivize a | head -1")).toMatchObject({
    status: 0,
    stdout: "# sent_id = letter\n",
    stderr: "",
  });
});

test("a stream reads no further than its reader", async () => {
  let pulled = 0;
  function* endless() {
    for (pulled = 1; ; pulled++) yield SAMPLE;
  }
  for await (const _ of projectivizeStream(endless())) break;
  expect(pulled).toBe(1);
});

describe("several files", () => {
  test("go to --out-dir under their own names, gzip kept", () => {
    const { run, read, path } = workspace({ a: SAMPLE, "b.conll.gz": gzipSync(LARGE) });
    run("projectivize a b.conll.gz --out-dir new/out");
    expect(read("new/out/a")).toBe(LIFTED);
    expect(
      String(gunzipSync(readFileSync(path("new/out/b.conll.gz")))) === LIFTED.repeat(600),
    ).toBe(true);
    run("projectivize a b.conll.gz --out-dir converted --to conllu");
    expect(readdirSync(path("converted"))).toEqual(["a.conllu", "b.conllu.gz"]);
  });

  test("with one name are refused before anything is written", () => {
    const { shell, path } = workspace({ a: SAMPLE });
    expect(shell("mkdir d; cp a d; pseudoproj projectivize a d/a --out-dir out")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("would both be written"),
    });
    expect(existsSync(path("out"))).toBe(false);
  });

  test("do not run into each other in one output, and must be of one format", () => {
    const { run } = workspace({
      a: SAMPLE.trimEnd(),
      b: `\ufeff${SAMPLE}`,
      c: '{"head": [0], "deprel": ["root"]}',
    });
    expect(run("projectivize a b").stdout).toBe(LIFTED + LIFTED);
    expect(run("projectivize a c")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--to conllu"),
    });
  });
});

test("the library does the same on files", async () => {
  const { path, read } = workspace({ a: SAMPLE });
  expect(await projectivizeFile(path("a"), path("b.gz"))).toMatchObject({ liftedArcs: 10 });
  expect(String(await collect(readCorpus(path("b.gz"))))).toBe(LIFTED);
  expect(await statsOfFile([path("a"), path("b.gz")])).toMatchObject({
    sentences: 18,
    nonProjectiveArcs: 10,
  });
  expect(await evaluateFiles(path("a"), path("b.gz"))).toMatchObject({ markedWords: 10 });
  await deprojectivizeFile(path("b.gz"), path("c"));
  expect(read("c")).toBe(SAMPLE);
  await expect(statsOfFile(path("none"))).rejects.toBeInstanceOf(FileError);
});
