import type { Task } from "../../engine/task.js";
import {
  countRules,
  emptyInductionCounts,
  type InductionCounts,
  type InductionOptions,
} from "../../grammars/ppg/induction/counts.js";

export function induceTask(options: InductionOptions): Task<InductionCounts> {
  return {
    recipe: { name: "induce", options },
    start: emptyInductionCounts,
    visit(sentence, counts) {
      countRules(counts, sentence.tree(), options);
      return undefined;
    },
  };
}
