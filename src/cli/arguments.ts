/**
 * A run needs only yargs's parser. The rest of yargs takes over 0.1 s to load, so it waits in
 * help.ts.
 */
import { resolve } from "node:path";
import type { InferredOptionTypes, Options } from "yargs";
import parse from "yargs-parser";
import { OptionError } from "../base/errors.js";
import { suggest } from "../base/suggest.js";
import { outputDescriptor } from "../operations/node/io.js";
import type { Command } from "./command.js";

/** Thrown when the user seems to want to know how a command is used. */
export class UsageWanted extends Error {}

export interface Request {
  command: Command;
  operands: string[];
  options: InferredOptionTypes<Command["options"]>;
  /** For the options that were typed in vain. */
  warnings: string[];
}

const YES = ["true", "yes", "on", "1"];
const NO = ["false", "no", "off", "0"];

/** The options that name a file to read. */
const FILE_OPTIONS = ["rules", "gold", "parsed", "coverage", "before", "compare", "probabilities"];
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
  const own = words.slice(command.name.split(" ").length);
  const optionWords = beforeOperands.length - (words.length - own.length);
  const { argv, defaulted } = parseOptions(
    own.map((word, at) => (at < optionWords ? spellSwitch(word, command.options) : word)),
    command.options,
  );
  const { _: given, ...options } = argv;
  const operands = given.map(String);
  const [least, most] = command.arity;
  if (operands.length === 0 && least > 0) throw new UsageWanted();
  if (operands.length < least || operands.length > most)
    throw new OptionError(`Usage: pseudoproj ${command.name} ${command.operands}`);
  if (operands.filter((operand) => operand === "-").length > 1)
    throw new OptionError("Standard input can be read only once.");
  const sources = [
    ...operands.slice(0, command.replacesOperandsFrom),
    ...FILE_OPTIONS.map((name) => options[name]),
  ];
  const { output } = options;
  if (
    typeof output === "string" &&
    output !== "-" &&
    sources.some((path) => typeof path === "string" && resolve(path) === resolve(output))
  )
    throw new OptionError(
      `-o would replace the input ${output} with another kind of file. Choose another name.`,
    );
  // A name that cannot be written is refused before the work, and not after it.
  if (typeof output === "string") outputDescriptor(output);
  const isTyped = (name: string): boolean => options[name] !== undefined && !defaulted[name];
  const warnings = (command.idleOptions?.(options, operands) ?? []).flatMap((idle) =>
    idle
      ? idle.names.filter(isTyped).map((name) => `warning: --${name} has no effect ${idle.when}.`)
      : [],
  );
  return { command, operands, options, warnings };
}

/** The parser takes any value of a switch but "true" for false. */
function spellSwitch(word: string, table: Command["options"]): string {
  const [, dashes, name, value] = /^(--?)([^=]+)=(.*)$/s.exec(word) ?? [];
  const option = Object.hasOwn(table, name)
    ? table[name]
    : Object.values(table).find(({ alias }) => name && alias === name);
  if (option?.type !== "boolean") return word;
  if (![...YES, ...NO].includes(value.toLowerCase()))
    throw new OptionError(`${dashes}${name} is a switch. Give it no value, or yes or no.`);
  const long = Object.keys(table).find((key) => table[key] === option);
  return `--${long}=${YES.includes(value.toLowerCase())}`;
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

/** The parser's documentation has `defaulted`, but its types lack it. */
type Parsed = parse.DetailedArguments & { defaulted: Record<string, boolean> };

function parseOptions(words: string[], table: Command["options"]): Parsed {
  const names = Object.keys(table);
  const withValue = names.filter((name) => table[name].type !== "boolean");
  const pick = <T>(part: (option: Options) => T | undefined): Record<string, T> =>
    Object.fromEntries(
      names.flatMap((name) =>
        part(table[name]) === undefined ? [] : [[name, part(table[name]) as T]],
      ),
    );
  const alias = pick((option) => option.alias as string | undefined);
  const parsed = parse.detailed(words, {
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
  const { argv, error } = parsed;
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
  return parsed as Parsed;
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
