#!/usr/bin/env node
import { readFileSync } from "node:fs";
import yargs from "yargs";
import { OptionError } from "../tree/errors.js";
import { deprojectivizeCommand } from "./commands/deprojectivize.js";
import { evaluateCommand } from "./commands/evaluate.js";
import { projectivizeCommand } from "./commands/projectivize.js";
import { statsCommand } from "./commands/stats.js";
import { exitFor } from "./exit.js";
import { refuseCommand, register } from "./register.js";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
const commands = [projectivizeCommand, deprojectivizeCommand, statsCommand, evaluateCommand];

const parser = yargs(process.argv.slice(2))
  .scriptName("pseudoproj")
  .locale("en")
  .usage("$0 <command> [options]\n\nProjectivize and restore dependency treebanks, and learn from their crossing arcs.")
  .parserConfiguration({
    "parse-positional-numbers": false,
    "camel-case-expansion": false,
    "dot-notation": false,
    "duplicate-arguments-array": false,
  })
  .completion("completion", "Print a completion script for bash or zsh")
  .version(version)
  .alias("help", "h")
  .wrap(Math.min(process.stdout.columns || 100, 100))
  .exitProcess(false)
  .fail((message, error) => {
    throw error && error.name !== "YError" ? error : new OptionError(message.replace(/\s*\n\s*/g, " "));
  });

// A closed standard error must not end a run whose data is still wanted.
process.stderr.on("error", () => undefined);
try {
  const names = ["completion", ...commands.map((command) => command.name.split(" ")[0])];
  await register(parser, commands)
    .command("$0", false, {}, (given) => refuseCommand(parser, given._[0], names))
    .parseAsync();
} catch (error) {
  exitFor(error);
}
