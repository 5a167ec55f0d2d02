import { workerData } from "node:worker_threads";
import { loadIndexer, tableBlock } from "../../formats/block.js";
import { Codec } from "../../formats/codec.js";
import type { Dialect } from "../../formats/dialect.js";
import { type BlockResult, type BlockSettings, processBlock } from "../process-block.js";
import type { Task } from "../task.js";

export interface Assignment {
  bytes: Uint8Array;
  from: number;
  dialect: Dialect;
  charset: string | undefined;
  settings: BlockSettings;
}

const RECIPES: Record<string, (options: never) => Promise<Task<unknown>>> = {
  projectivize: async (options) => (await import("../tasks/projectivize.js")).projectivizeTask(options),
  labelCount: async (options) => (await import("../tasks/projectivize.js")).labelCountTask(options),
  deprojectivize: async () => (await import("../tasks/deprojectivize.js")).deprojectivizeTask(),
  stats: async () => (await import("../tasks/stats.js")).statsTask(),
};

// Tinypool puts its own data first.
const [, recipe] = workerData;
const task = await RECIPES[recipe.name](recipe.options as never);

export default async function work({
  bytes,
  from,
  dialect,
  charset,
  settings,
}: Assignment): Promise<BlockResult<unknown>> {
  const codec = new Codec(charset, task.passThrough === true && settings.output !== "conllu");
  return processBlock(tableBlock(bytes, from, dialect, codec, await loadIndexer(dialect)), task, settings);
}
