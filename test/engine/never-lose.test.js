import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, writeSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { MAIN, SAMPLE, workspace } from "../support/files.js";

const LARGE = SAMPLE.repeat(20);

describe.skipIf(process.platform === "win32")("output", () => {
  test.each(["projectivize", "grammar induce", "rules --json", "report"])(
    "of %s that is cut short is an error",
    (command) => {
      const { status, stderr } = workspace({ a: LARGE }).shell(
        `ulimit -f 4; pseudoproj ${command} a > out`,
      );
      expect([status, stderr]).toEqual([
        1,
        expect.stringContaining("cannot write standard output"),
      ]);
    },
  );

  test.each(["-", "/dev/stdout", "/dev/fd/1", "link"])(
    "appended to its input through -o %s is refused",
    (output) => {
      const { shell, read } = workspace({ a: SAMPLE });
      expect(
        shell(
          `ln -s /dev/stdout link; ulimit -f 999; pseudoproj deprojectivize a -o ${output} >> a`,
        ).status,
      ).toBe(2);
      expect(read("a")).toBe(SAMPLE);
    },
  );

  test("to an open descriptor is appended", () => {
    const { shell, read } = workspace({ a: SAMPLE, log: "old\n" });
    shell(
      "pseudoproj deprojectivize a -o /dev/fd/1 >> log; " +
        "pseudoproj deprojectivize a -o /dev/fd/7 7>> log",
    );
    expect(read("log")).toBe(`old\n${SAMPLE}${SAMPLE}`);
  });
});

describe("joined files", () => {
  const record = { tokens: ["a"], head: [0], deprel: ["root"] };

  test("JSON arrays become one array", () => {
    const { run } = workspace({
      a: JSON.stringify([record], null, 1),
      b: `${JSON.stringify(Array(9).fill(record))}\n`,
      none: "[ ]",
    });
    expect(JSON.parse(run("projectivize none a none b a none").stdout)).toEqual(
      Array(11).fill(record),
    );
  });

  test("JSON documents of several lines are refused", () => {
    const { run } = workspace({ a: JSON.stringify({ sentences: [record] }, null, 1) });
    expect(run("projectivize a a").stderr).toContain("cannot be joined");
  });

  test("CoNLL-2009 files may differ in width", () => {
    const a = "1\ta\t_\t_\t_\t_\t_\t_\t0\t_\tROOT\t_\t_\t_\n\n";
    const b = a.replace("\n", "\tA0\n");
    expect(workspace({ a, b }).run("projectivize a b").stdout).toBe(a + b);
  });
});

test.each([
  ["deprojectivize --rules -", "rules --json"],
  ["grammar parse /dev/stdin", "grammar induce"],
])("%s does not read standard input twice", (command, maker) => {
  const { status, stderr } = workspace({ a: SAMPLE }).shell(
    `pseudoproj ${maker} -q a | pseudoproj ${command}`,
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("only once")]);
});

test.skipIf(process.platform === "win32")(
  "an error in a FIFO does not wait for its writer",
  async () => {
    const { path } = workspace();
    spawnSync("mkfifo", [path("fifo")]);
    const child = spawn(process.execPath, [MAIN, "projectivize", path("fifo")]);
    const writer = openSync(path("fifo"), "w");
    onTestFinished(() => closeSync(writer));
    writeSync(writer, `${SAMPLE}1\ta\t_\t_\t_\t_\t1\tdep\t_\t_\n\n`);
    expect(await once(child, "exit")).toEqual([1, null]);
  },
);

test.each(["process.exit(3)", 'throw new Error("out of luck")'])(
  "a worker that dies by %s leaves one line and the old file",
  (death) => {
    const saboteur = `import { isMainThread } from "node:worker_threads";
      if (!isMainThread)
        globalThis.DataView = class {
          constructor() {
            setImmediate(() => { ${death}; });
            ${death};
          }
        };`;
    const { shell, read } = workspace({ "die.mjs": saboteur, a: SAMPLE.repeat(9000), out: "old" });
    const { status, stderr } = shell(
      'NODE_OPTIONS="--import ./die.mjs" pseudoproj stats a --jobs 2 --save-counts out',
    );
    expect([status, stderr, read("out")]).toEqual([
      1,
      expect.stringMatching(/^pseudoproj: a worker thread died.*\n$/),
      "old",
    ]);
  },
);
