/**
 * The child process of the Python package. Each line of standard input is a request, and gets one
 * line in answer. Both sides ship in one wheel, so this protocol is no promise to anyone else.
 *
 *     {"call": "projectivize", "trees": [{"heads": [0], "labels": ["root"]}], "options": {}}
 *     {"result": [{"heads": [0], "labels": ["root"]}], "warnings": [], "problems": []}
 */
import { createInterface } from "node:readline";
import { Worker } from "node:worker_threads";
import { InputError, OptionError, problemOf } from "../../base/errors.js";
import { descriptorOf, FileError } from "../../operations/node/io.js";
import type { CallRequest } from "./calls.js";
import { CALLS } from "./calls.js";
import { Listener } from "./listener.js";
import { UnknownRules } from "./rule-cache.js";

function describeError(error: unknown): object {
  if (error instanceof InputError) return { kind: error.name, ...problemOf(error) };
  if (error instanceof FileError)
    return { kind: error.name, message: error.message, code: error.code };
  const message = error instanceof Error ? error.message : String(error);
  return {
    kind:
      error instanceof OptionError || error instanceof UnknownRules ? error.name : "EngineError",
    message,
  };
}

/** Here, standard input and output are the pipes to Python. */
function refuseStreams({ paths = [], output, options }: CallRequest): void {
  const { gold, parsed, coverage, before, probabilities, onto } = options;
  const stream = [...paths, output, gold, parsed, coverage, before, probabilities, onto].find(
    (path) => typeof path === "string" && (path === "-" || descriptorOf(path) !== undefined),
  );
  if (stream)
    throw new OptionError(`${stream} is no file. For streams, run the pseudoproj command.`);
}

async function answer(line: string): Promise<object> {
  const listener = new Listener();
  try {
    const request: CallRequest = JSON.parse(line);
    if (request.folder !== undefined) process.chdir(request.folder);
    refuseStreams(request);
    const result = await CALLS[request.call](
      { ...request, options: { ...request.options, ...listener.options } },
      listener,
    );
    return { result: result ?? null, ...listener.heard };
  } catch (error) {
    return { error: describeError(error), ...listener.heard };
  }
}

new Worker(new URL("./watchdog.js", import.meta.url)).unref();
// The parent has gone, and nobody wants the answer.
process.stdout.on("error", () => process.exit(0));
for await (const line of createInterface({
  input: process.stdin,
  crlfDelay: Number.POSITIVE_INFINITY,
}))
  process.stdout.write(`${JSON.stringify(await answer(line))}\n`);
