import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

const TIME = "/usr/bin/time";
const hasGnuTime = existsSync(TIME) && spawnSync(TIME, ["-f", "%M", "true"]).status === 0;

export const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/**
 * Runs `before | command | after` with the output thrown away. The memory is that of `command`
 * alone.
 */
export function measure({ command, before, after }) {
  const timed = hasGnuTime ? `${TIME} -f 'peak %M' sh -c ${quoted(command)}` : command;
  const line = `${[before, timed, after].filter(Boolean).join(" | ")} >/dev/null`;
  const start = performance.now();
  const { status, stderr } = spawnSync("bash", ["-o", "pipefail", "-c", line], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command} failed:\n${stderr.slice(-2000)}`);
  const kibibytes = /peak (\d+)\n$/.exec(stderr)?.[1];
  return { seconds, megabytes: kibibytes && Math.round((1024 * kibibytes) / 1e6) };
}

/**
 * The commands take turns, so that a change in the machine's load hits them alike. Gives median
 * times and peak memory.
 */
export function compare(commands, rounds) {
  const runs = commands.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, command] of commands.entries())
      if (round < (command.rounds ?? rounds)) runs[index].push(measure(command));
  }
  return commands.map((command, index) => ({
    ...command,
    seconds: runs[index].map(({ seconds }) => seconds).sort((a, b) => a - b)[
      runs[index].length >> 1
    ],
    megabytes: hasGnuTime
      ? Math.max(...runs[index].map(({ megabytes }) => megabytes))
      : "needs GNU time",
  }));
}
