// Runs and times commands.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const TIME = "/usr/bin/time";

export const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
export const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const scratch = mkdtempSync(join(tmpdir(), "pseudoproj-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
export const inScratch = (name) => join(scratch, name);

/** Runs a line of bash in the scratch folder. */
export function run(line) {
  const result = spawnSync("bash", ["-o", "pipefail", "-c", line], {
    cwd: scratch,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (result.status !== 0) throw new Error(`${line} failed:\n${result.stderr.slice(-2000)}`);
  return result;
}

export function succeeds(line) {
  return spawnSync("bash", ["-c", line]).status === 0;
}

export const hasGnuTime = succeeds(`${TIME} -f %M true`);

/** The command writes the file `out`. What feeds it through a pipe, `before`, is not counted. */
function measure({ command, before }) {
  rmSync(inScratch("out"), { force: true });
  const timed = `${TIME} -f 'used %U %S %M' sh -c ${quoted(command)}`;
  const start = performance.now();
  const { stderr } = run(before ? `${before} | ${timed}` : timed);
  const seconds = (performance.now() - start) / 1000;
  const [, user, system, kibibytes] = /used (\S+) (\S+) (\d+)\n$/.exec(stderr).map(Number);
  return { seconds, cpu: user + system, megabytes: Math.round((1024 * kibibytes) / 1e6) };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The commands take turns, so that a change in the machine's load hits them alike. */
export function compare(commands, rounds) {
  const runs = commands.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, command] of commands.entries())
      if (round < (command.rounds ?? rounds)) runs[index].push(measure(command));
  return commands.map((command, index) => {
    const all = (key) => runs[index].map((one) => one[key]);
    return {
      ...command,
      seconds: median(all("seconds")),
      range: [Math.min(...all("seconds")), Math.max(...all("seconds"))],
      cpu: median(all("cpu")),
      megabytes: Math.max(...all("megabytes")),
    };
  });
}
