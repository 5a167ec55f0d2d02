import { addToStats, emptyStats, type StatsCounts } from "../../analysis/stats.js";
import type { Task } from "../../engine/task.js";
import {
  countLifts,
  emptyRuleCounts,
  type RuleCategories,
  type RuleCounts,
} from "../../rules/rule-counts.js";

export function reportTask(
  categories: RuleCategories,
): Task<{ stats: StatsCounts; rules: RuleCounts }> {
  return {
    recipe: { name: "report", options: categories },
    start: () => ({ stats: emptyStats(), rules: emptyRuleCounts() }),
    visit(sentence, counts) {
      const tree = sentence.tree();
      addToStats(counts.stats, tree);
      countLifts(counts.rules, tree, categories, true);
      return undefined;
    },
  };
}
