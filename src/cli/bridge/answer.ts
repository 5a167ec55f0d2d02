/** What every request of the Python package goes through. */

import { InputError, OptionError, problemOf } from "../../base/errors.js";
import { descriptorOf, FileError } from "../../operations/node/io.js";
import { Listener } from "./listener.js";
import type { CallRequest } from "./request.js";
import { UnknownRules } from "./rule-cache.js";

export function describeError(error: unknown): object {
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
  const { gold, parsed, coverage, before, probabilities, onto, compare, saveCounts } = options;
  const stream = [
    ...paths,
    output,
    gold,
    parsed,
    coverage,
    before,
    probabilities,
    onto,
    compare,
    saveCounts,
  ].find((path) => typeof path === "string" && (path === "-" || descriptorOf(path) !== undefined));
  if (stream)
    throw new OptionError(`${stream} is no file. For streams, run the pseudoproj command.`);
}

/** A line of JSON: the result or the error, and what was heard on the way. */
export async function answer(
  line: string,
  work: (request: CallRequest, listener: Listener) => unknown,
): Promise<string> {
  const request: CallRequest = JSON.parse(line);
  const listener = new Listener(request.options.to);
  const said = (outcome: object): string =>
    `${JSON.stringify({ ...outcome, ...listener.heard })}\n`;
  try {
    if (request.folder !== undefined) process.chdir(request.folder);
    refuseStreams(request);
    const options = { ...request.options, ...listener.options };
    return said({ result: (await work({ ...request, options }, listener)) ?? null });
  } catch (error) {
    return said({ error: describeError(error) });
  }
}
