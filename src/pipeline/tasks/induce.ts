import {
  countRules,
  emptyInductionCounts,
  type InductionCounts,
  type InductionOptions,
} from "../../grammar/ppg/induction-counts.js";
import type { Task } from "../task.js";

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
