import { ANY_NUMBER, defineCommand } from "../command.js";
import { COUNTING_OPTIONS, countOrMerge, IDLE_WHEN_MERGING } from "../counting.js";
import { jsonText, print } from "../messages.js";
import { JSON_OPTION } from "../options.js";

export const statsCommand = defineCommand({
  name: "stats",
  operands: "[FILE...]",
  arity: [0, ANY_NUMBER],
  summary: "Measure non-projectivity and compare the schemes",
  examples: [
    ["train.conllu", "Tables to pick a scheme from"],
    ["--merge shard-*.counts --json", "The figures of shards that were counted with --save-counts"],
  ],
  options: { ...JSON_OPTION, ...COUNTING_OPTIONS },
  idleOptions: (given) => [given.merge && IDLE_WHEN_MERGING],
  async run(operands, given) {
    const { planStats } = await import("../../operations/stats.js");
    const stats = await countOrMerge(operands, given, planStats);
    if (!stats) return;
    await print(
      given.json ? jsonText(stats) : (await import("../../render/stats-text.js")).statsText(stats),
    );
  },
});
