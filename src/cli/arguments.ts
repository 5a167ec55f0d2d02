/**
 * A run needs only yargs's parser. The rest of yargs takes over 0.1 s to load, so it waits in
 * help.ts.
 */
import type { InferredOptionTypes, Options } from "yargs";
import parse from "yargs-parser";
import { OptionError } from "../base/errors.js";
import type { Command } from "./command.js";
import { suggest } from "./suggest.js";

/** Thrown when the user seems to want to know how a command is used. */
export class UsageWanted extends Error {}

export interface Request {
  command: Command;
  operands: string[];
  options: InferredOptionTypes<Command["options"]>;
}

const QUESTIONS = ["--help", "-h", "--version", "--get-yargs-completions"];

/** Undefined if the user asks for help, the version or completion. */
export function parseCommandLine(words: string[], commands: Command[]): Request | undefined {
  const beforeOperands = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  if (
    ["help", "completion"].includes(words[0]) ||
    beforeOperands.some((word) => QUESTIONS.includes(word))
  )
    return undefined;
  const command = findCommand(words, commands);
  const { _: given, ...options } = parseOptions(
    words.slice(command.name.split(" ").length),
    command.options,
  );
  const operands = given.map(String);
  const [least, most] = command.arity;
  if (operands.length === 0 && least > 0) throw new UsageWanted();
  if (operands.length < least || operands.length > most)
    throw new OptionError(`Usage: pseudoproj ${command.name} ${command.operands}`);
  if (operands.filter((operand) => operand === "-").length > 1)
    throw new OptionError("Standard input can be read only once.");
  return { command, operands, options };
}

function findCommand(words: string[], commands: Command[], depth = 0): Command {
  const word = words[depth];
  if (word === undefined) throw new UsageWanted();
  const wordOf = (command: Command): string => command.name.split(" ")[depth];
  const matching = commands.filter((command) => wordOf(command) === word);
  if (matching.length === 1) return matching[0];
  if (matching.length > 1) return findCommand(words, matching, depth + 1);
  const known = [
    ...commands.map(wordOf),
    ...commands.map((command) => command.name),
    "completion",
    "--help",
    "--version",
  ];
  const hint =
    suggest(word, known) || (word.startsWith("-") ? " The command comes before its options." : "");
  throw new OptionError(`Unknown command "${word}".${hint}`);
}

function parseOptions(words: string[], table: Command["options"]): parse.Arguments {
  const names = Object.keys(table);
  const withValue = names.filter((name) => table[name].type !== "boolean");
  const pick = <T>(part: (option: Options) => T | undefined): Record<string, T> =>
    Object.fromEntries(
      names.flatMap((name) =>
        part(table[name]) === undefined ? [] : [[name, part(table[name]) as T]],
      ),
    );
  const alias = pick((option) => option.alias as string | undefined);
  const { argv, error } = parse.detailed(words, {
    alias,
    default: pick((option) => option.default),
    boolean: names.filter((name) => table[name].type === "boolean"),
    number: names.filter((name) => table[name].type === "number"),
    string: withValue.filter((name) => table[name].type !== "number"),
    narg: Object.fromEntries(withValue.map((name) => [name, 1])),
    configuration: {
      "parse-positional-numbers": false,
      "camel-case-expansion": false,
      "dot-notation": false,
      "duplicate-arguments-array": false,
    },
  });
  const unknown = Object.keys(argv).find(
    (name) => !["_", ...names, ...Object.values(alias)].includes(name),
  );
  if (unknown !== undefined) {
    const hint = suggest(
      `--${unknown}`,
      [...names, "help", "version"].map((name) => `--${name}`),
    );
    throw new OptionError(`Unknown option ${unknown.length > 1 ? "--" : "-"}${unknown}.${hint}`);
  }
  if (error) throw new OptionError(`${error.message}.`);
  for (const name of withValue) checkValue(name, argv[name], table[name]);
  return argv;
}

function checkValue(name: string, value: unknown, { type, choices }: Options): void {
  if (value === false || Number.isNaN(value))
    throw new OptionError(`--${name} needs ${type === "number" ? "a number" : "a value"}.`);
  if (value === undefined || !choices || choices.includes(value as string)) return;
  throw new OptionError(
    `--${name} must be one of ${choices.join(", ")}, ` +
      `not "${value}".${suggest(String(value), choices as string[])}`,
  );
}
