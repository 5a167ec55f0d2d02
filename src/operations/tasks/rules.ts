import { count, type Tally } from "../../base/counts.js";
import type { Task } from "../../engine/task.js";
import { lemmaOf } from "../../patterns/category.js";
import {
  emptyTrainingSample,
  type TrainingSample,
  trainingSampler,
} from "../../restorer/training.js";
import {
  countLifts,
  emptyRuleCounts,
  type RuleCategories,
  type RuleCounts,
} from "../../rules/rule-counts.js";

export interface LearningCounts {
  rules: RuleCounts;
  training: TrainingSample;
}

export interface RulesRecipe {
  categories: RuleCategories;
  /** Sample sentences for the restoring model. */
  withModel: boolean;
}

export function rulesTask(recipe: RulesRecipe): Task<LearningCounts> {
  const sample = trainingSampler();
  return {
    recipe: { name: "rules", options: recipe },
    start: () => ({ rules: emptyRuleCounts(), training: emptyTrainingSample() }),
    visit(sentence, counts) {
      const tree = sentence.tree();
      countLifts(counts.rules, tree, recipe.categories);
      if (recipe.withModel) sample(counts.training, tree);
      return undefined;
    },
  };
}

export function lemmaCountTask(): Task<Tally> {
  return {
    start: () => new Map(),
    visit(sentence, lemmas) {
      const words = sentence.words();
      for (let word = 1; word <= sentence.size; word++) count(lemmas, lemmaOf(words, word));
      return undefined;
    },
  };
}
