import type { Argv, Options } from "yargs";
import { OptionError } from "../tree/errors.js";
import type { Command } from "./command.js";
import { suggest } from "./suggest.js";

const GROUPS: Record<string, string> = { grammar: "Induce, check, parse with and generate from a PP-GDG" };

/** Thrown when the user seems to want to know how a command is used. */
export class UsageWanted extends Error {}

/** Operands are taken from the leftover arguments, because yargs drops a lone "-" from declared positionals. */
export function register(parser: Argv, commands: Command[], prefix: string[] = []): Argv {
  const wordOf = (command: Command): string => command.name.split(" ")[prefix.length];
  for (const word of new Set(commands.map(wordOf))) {
    const members = commands.filter((command) => wordOf(command) === word);
    const path = [...prefix, word];
    if (Object.hasOwn(GROUPS, word)) {
      const build = (group: Argv): Argv =>
        register(group.usage(`$0 ${word} <command> [options]\n\n${GROUPS[word]}.`), members, path);
      parser.command(word, GROUPS[word], build, (given) =>
        refuseCommand(
          parser,
          given._[1],
          members.map((member) => member.name.split(" ")[1]),
        ),
      );
    } else {
      const [command] = members;
      parser.command(
        word,
        command.summary,
        (own) => describe(own, command),
        (given) => run(parser, command, given._.slice(path.length).map(String), given),
      );
    }
  }
  return parser;
}

/** Throws for a missing or unknown command. */
export function refuseCommand(parser: Argv, given: string | number | undefined, known: string[]): never {
  if (given === undefined) return showUsage(parser);
  throw new OptionError(`Unknown command "${given}".${suggest(String(given), known)}`);
}

function showUsage(parser: Argv): never {
  parser.showHelp("error");
  throw new UsageWanted();
}

function describe(parser: Argv, command: Command): Argv {
  const withValues = Object.entries(command.options).map(([name, option]): [string, Options] => [
    name,
    option.type === "boolean" ? option : { requiresArg: true, ...option },
  ]);
  const examples = command.examples.map(([line, effect]) => `  # ${effect}\n  $0 ${command.name} ${line}`);
  return parser
    .usage(`$0 ${command.name} ${command.operands} [options]\n\n${command.summary}.`)
    .options(Object.fromEntries(withValues))
    .epilogue(`Examples:\n${examples.join("\n").replaceAll("$0", "pseudoproj")}`);
}

async function run(parser: Argv, command: Command, operands: string[], given: Record<string, unknown>): Promise<void> {
  const known = ["help", "version", ...Object.keys(command.options)];
  const aliases = ["_", "$0", "h", ...Object.values(command.options).flatMap((option) => option.alias ?? [])];
  const unknown = Object.keys(given).find((name) => !known.includes(name) && !aliases.includes(name));
  if (unknown !== undefined) {
    throw new OptionError(
      `Unknown option ${unknown.length > 1 ? "--" : "-"}${unknown}.${suggest(
        `--${unknown}`,
        known.map((name) => `--${name}`),
      )}`,
    );
  }
  for (const [name, { type }] of Object.entries(command.options)) {
    const value = given[name];
    if (value !== undefined && type !== "boolean" && (value === false || value === "" || Number.isNaN(value))) {
      throw new OptionError(`--${name} needs ${type === "number" ? "a number" : "a value"}.`);
    }
  }
  const [least, most] = command.arity;
  if (operands.length < least || operands.length > most)
    throw new OptionError(`Usage: pseudoproj ${command.name} ${command.operands}`);
  if (operands.filter((operand) => operand === "-").length > 1)
    throw new OptionError("Standard input can be read only once.");
  try {
    await command.run(operands, given);
  } catch (error) {
    if (error instanceof UsageWanted) showUsage(parser);
    throw error;
  }
}
