/** Options that several commands share, and their way into the library. */
import { isatty } from "node:tty";
import type { InferredOptionTypes } from "yargs";
import {
  CHECK_STEPS,
  ERROR_POLICIES,
  FORMAT_NAMES,
  NUMBERING_NAMES,
} from "../operations/choices.js";
import type { FileRunOptions } from "../operations/node/io.js";
import { UsageWanted } from "./arguments.js";
import { say, warningListener } from "./messages.js";
import { progressBar } from "./progress.js";

export const FORMAT_OPTIONS = {
  format: { choices: FORMAT_NAMES, default: "auto", describe: "Input format", group: "Input:" },
  columns: {
    type: "string",
    describe: "Where the fields are: form=2,head=5,deprel=6 or head=gov,deprel=rel",
    group: "Input:",
  },
  numbering: {
    choices: NUMBERING_NAMES,
    default: "auto",
    describe: "How heads are numbered",
    group: "Input:",
  },
  encoding: {
    type: "string",
    describe: "Input encoding if not UTF-8 or UTF-16, such as latin1",
    group: "Input:",
  },
} as const;

export const INPUT_OPTIONS = {
  ...FORMAT_OPTIONS,
  "on-error": {
    choices: ERROR_POLICIES,
    default: "fail",
    describe: "Stop at a bad sentence, or report it and go on",
    group: "Input:",
  },
  jobs: {
    type: "string",
    alias: "j",
    default: "auto",
    describe: "Threads for large inputs: a number, or auto for as many as pay",
  },
  quiet: { type: "boolean", alias: "q", describe: "No summary and no progress bar" },
} as const;

export const JSON_OPTION = { json: { type: "boolean", describe: "Report as JSON" } } as const;

export const SUMMARY_JSON_OPTION = {
  json: { type: "boolean", describe: "Give the summary on standard error as JSON" },
} as const;

export const TAG_OPTION = {
  tag: {
    choices: ["upos", "xpos"],
    default: "upos",
    describe: "The column of tags",
    group: "Categories:",
  },
} as const;

export const CHECK_STEPS_OPTION = {
  "max-steps": { type: "number", default: CHECK_STEPS, describe: "The work limit for one tree" },
} as const;

export const LINEAR_OPTION = {
  linear: { type: "boolean", describe: "Write the lifted tree with its marks" },
} as const;

export const OUTPUT_OPTIONS = {
  output: {
    type: "string",
    alias: "o",
    describe: "Write this file, replaced only on success; .gz compresses",
  },
  "out-dir": { type: "string", describe: "Write one file for each input into this folder" },
} as const;

/** With no file named, standard input, unless that would mean waiting for the keyboard. */
export function inputPaths(operands: string[]): string[] {
  if (operands.length > 0) return operands;
  if (isatty(0)) throw new UsageWanted();
  return ["-"];
}

/** "a,b" as a list; "none" is the empty one. */
export function listOf(value: string | undefined): string[] | undefined {
  return value === "none" ? [] : value?.split(/[,\s]+/).filter(Boolean);
}

export function runOptions(given: InferredOptionTypes<typeof INPUT_OPTIONS>): FileRunOptions {
  return {
    format: given.format,
    columns: given.columns,
    numbering: given.numbering,
    encoding: given.encoding,
    onError: given["on-error"],
    jobs: given.jobs === "auto" ? "auto" : Number(given.jobs),
    onProgress: given.quiet ? undefined : progressBar(),
    onProblem: (problem) => say(`warning: ${problem.message}`),
    onWarning: warningListener(given.quiet),
  };
}
