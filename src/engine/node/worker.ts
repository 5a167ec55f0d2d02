import { workerData } from "node:worker_threads";
import { Tinypool } from "tinypool";
import { forestallDeoptimization, returnBytes } from "../../formats/bytes/buffers.js";
import { Codec } from "../../formats/bytes/codec.js";
import { loadIndexer, tableBlock } from "../../formats/table/block.js";
import type { Dialect } from "../../formats/table/dialect.js";
import { type BlockSettings, passesBytes, processBlock } from "../process-block.js";
import type { Task } from "../task.js";

export interface Assignment {
  bytes: Uint8Array;
  from: number;
  dialect: Dialect;
  charset: string | undefined;
  settings: BlockSettings;
}

const RECIPES: Record<string, (options: never) => Promise<Task<unknown>>> = {
  projectivize: async (options) =>
    (await import("../../operations/tasks/projectivize.js")).projectivizeTask(options),
  labelCount: async (options) =>
    (await import("../../operations/tasks/projectivize.js")).labelCountTask(options),
  deprojectivize: async () =>
    (await import("../../operations/tasks/deprojectivize.js")).deprojectivizeTask(),
  guidedDeprojectivize: async (options) =>
    (await import("../../operations/tasks/guided-deprojectivize.js")).guidedDeprojectivizeTask(
      options,
    ),
  rules: async (options) => (await import("../../operations/tasks/rules.js")).rulesTask(options),
  induce: async (options) => (await import("../../operations/tasks/induce.js")).induceTask(options),
  check: async (options) => (await import("../../operations/tasks/check.js")).checkTask(options),
  parse: async (options) => (await import("../../operations/tasks/parse.js")).parseTask(options),
  report: async (options) => (await import("../../operations/tasks/report.js")).reportTask(options),
  stats: async () => (await import("../../operations/tasks/stats.js")).statsTask(),
};

forestallDeoptimization();
// Tinypool puts its own data first.
const [, recipe] = workerData;
const task = await RECIPES[recipe.name](recipe.options as never);

/** A call with no assignment only shows that the thread is ready. */
export default async function work(assignment: Assignment | undefined): Promise<unknown> {
  if (!assignment) return undefined;
  const { bytes, from, dialect, charset, settings } = assignment;
  const codec = new Codec(charset, passesBytes(task, settings));
  const result = processBlock(
    tableBlock(bytes, from, dialect, codec, await loadIndexer(dialect)),
    task,
    settings,
  );
  // The buffer that came in serves as the next output, so buffers circle between the threads and
  // none is copied.
  returnBytes(bytes);
  if (result.output.length === 0) return result;
  return Tinypool.move({
    [Tinypool.transferableSymbol]: [result.output.buffer],
    [Tinypool.valueSymbol]: result,
  } as never);
}
