import { readFileSync } from "node:fs";
import yargs, { type Argv } from "yargs";
import type { Command } from "./command.js";
import { COMMANDS } from "./commands.js";

const SUMMARY = "Projectivize and restore dependency treebanks, and learn from their crossing arcs";
const GROUPS: Record<string, string> = {
  grammar: "Induce, check, compare and parse with grammars of four formalisms",
};

/** The examples of these commands; for an overview, only the first of each. */
function examplesOf(commands: Command[]): string {
  const examples = commands.flatMap(({ name, examples: all }) =>
    all
      .slice(0, commands.length > 1 ? 1 : undefined)
      .map(([line, effect]) => `  # ${effect}\n  pseudoproj ${name} ${line}`),
  );
  return `Examples:\n${examples.join("\n")}`;
}

/** Tells yargs of the commands under `path`: a single one, or a choice of several. */
function describe(parser: Argv, commands: Command[], path: string[]): Argv {
  if (commands.length === 1) {
    const [{ name, operands, summary, options }] = commands;
    return parser
      .usage(`$0 ${name} ${operands} [options]\n\n${summary}.`)
      .group(
        Object.keys(options).filter((name) => !options[name].group),
        "Options:",
      )
      .options(options)
      .epilogue(examplesOf(commands));
  }
  const wordOf = (command: Command): string => command.name.split(" ")[path.length];
  for (const word of new Set(commands.map(wordOf))) {
    const members = commands.filter((command) => wordOf(command) === word);
    parser.command(word, GROUPS[word] ?? members[0].summary, (inner) =>
      describe(inner, members, [...path, word]),
    );
  }
  const usage =
    `${["$0", ...path].join(" ")} <command> ` + `[options]\n\n${GROUPS[path[0]] ?? SUMMARY}.`;
  return parser
    .usage(usage)
    .epilogue(examplesOf(path.length > 0 ? commands : commands.slice(0, 3)));
}

function parserFor(words: string[]): Argv {
  const { version } = JSON.parse(
    readFileSync(new URL("../../package.json", import.meta.url), "utf8"),
  );
  return describe(yargs(words), COMMANDS, [])
    .scriptName("pseudoproj")
    .locale("en")
    .completion("completion", "Print a completion script for bash or zsh")
    .version(version)
    .alias("help", "h")
    .wrap(Math.min(process.stdout.columns || 100, 100));
}

/** Prints help, the version, the completion script or completions. */
export async function answer(words: string[]): Promise<void> {
  await parserFor(words[0] === "help" ? [...words.slice(1), "--help"] : words).parseAsync();
}

export async function showUsage(words: string[]): Promise<void> {
  process.stderr.write(`${await parserFor(words).getHelp()}\n`);
}
