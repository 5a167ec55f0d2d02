import { workerData } from "node:worker_threads";
import { Tinypool } from "tinypool";
import type { PortableBlock } from "../../formats/block.js";
import { forestallDeoptimization, returnBytes } from "../../formats/bytes/buffers.js";
import { Codec } from "../../formats/bytes/codec.js";
import { reopenBlock } from "../../formats/list.js";
import { type BlockSettings, passesBytes, processBlock } from "../process-block.js";
import type { Task } from "../task.js";

export interface Assignment {
  bytes: Uint8Array;
  portable: PortableBlock;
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
  const { bytes, portable, charset, settings } = assignment;
  const codec = new Codec(charset, passesBytes(task, settings));
  const result = processBlock(await reopenBlock(bytes, portable, codec), task, settings);
  // The buffer that came in serves as the next output, so buffers circle between the threads and
  // none is copied.
  returnBytes(bytes);
  if (result.output.length === 0) return result;
  return Tinypool.move({
    [Tinypool.transferableSymbol]: [result.output.buffer],
    [Tinypool.valueSymbol]: result,
  } as never);
}
