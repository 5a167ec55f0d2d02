import { addToStats, emptyStats, type StatsCounts } from "../../analysis/stats.js";
import type { Task } from "../../engine/task.js";

export function statsTask(): Task<StatsCounts> {
  return {
    recipe: { name: "stats", options: undefined },
    passThrough: true,
    start: emptyStats,
    visit(sentence, counts) {
      addToStats(counts, { heads: sentence.heads, relations: sentence.column("deprel") });
      return undefined;
    },
  };
}
