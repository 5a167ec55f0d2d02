#!/usr/bin/env node
import { parseCommandLine, UsageWanted } from "./arguments.js";
import { COMMANDS } from "./commands.js";
import { exitFor } from "./exit.js";
import { say } from "./messages.js";

// A closed standard error must not end a run whose data is still wanted.
process.stderr.on("error", () => undefined);

const words = process.argv.slice(2);
try {
  const request = parseCommandLine(words, COMMANDS);
  say(...(request?.warnings ?? []));
  if (request) await request.command.run(request.operands, request.options);
  else await (await import("./help.js")).answer(words);
} catch (error) {
  if (error instanceof UsageWanted) await (await import("./help.js")).showUsage(words);
  exitFor(error);
}
