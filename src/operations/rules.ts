import { oneOf, wholeNumber } from "../base/option-checks.js";
import type { Inputs, Plan } from "../engine/inputs.js";
import { carryOut, StreamInputs } from "../engine/inputs.js";
import type { InputOptions } from "../engine/run.js";
import type { Input } from "../engine/source.js";
import type { Task } from "../engine/task.js";
import { defineTask } from "../engine/task.js";
import type { RuleFile } from "../restorer/rule-file.js";
import { makeRuleFile } from "../restorer/rule-file.js";
import type { TrainingSample } from "../restorer/training.js";
import { emptyTrainingSample, train, trainingSampler } from "../restorer/training.js";
import { coverageOf, extractRules } from "../rules/lifting-rules.js";
import type { RuleCategories, RuleCounts } from "../rules/rule-counts.js";
import { countLifts, emptyRuleCounts, RELATION_ROLES } from "../rules/rule-counts.js";
import { frequentLemmas } from "./shared/lemmas.js";

export interface RuleOptions {
  /** Default "upos". */
  tag?: "upos" | "xpos" | undefined;
  /** Whose category names its relation; by default the lifted word's. */
  relation?: RuleCategories["relation"] | undefined;
  /** The FEATS that categories keep; by default none. */
  features?: readonly string[] | undefined;
  /** The lemmas that categories keep: these, or all that occur this often. By default none. */
  lemmas?: readonly string[] | number | undefined;
  /** Leaves out rules seen less often. The model is not affected. */
  minCount?: number | undefined;
}

/** What a run does besides finding the rules. */
export interface RuleExtras {
  /** Learn the restoring model. Without it, the file's model is empty. */
  withModel: boolean;
  /** Another treebank, on which to measure the rules' coverage. */
  coverage?: Inputs | undefined;
}

interface LearningCounts {
  rules: RuleCounts;
  training: TrainingSample;
}

const rulesTask = defineTask(
  import.meta.url,
  (options: { categories: RuleCategories; withModel: boolean }): Task<LearningCounts> => {
    const sample = trainingSampler();
    return {
      savedAs: { kind: "rules", options },
      start: () => ({ rules: emptyRuleCounts(), training: emptyTrainingSample() }),
      visit(sentence, counts) {
        const tree = sentence.tree();
        countLifts(counts.rules, tree, options.categories);
        if (options.withModel) sample(counts.training, tree);
        return undefined;
      },
    };
  },
);

export async function planRules(
  inputs: Inputs,
  options: RuleOptions,
  { withModel, coverage }: RuleExtras,
): Promise<Plan<LearningCounts, RuleFile>> {
  const { lemmas = [] } = options;
  const minCount = wholeNumber("minCount", options.minCount ?? 1, 1);
  const categories: RuleCategories = {
    tag: oneOf("tag", options.tag, ["upos", "xpos"]),
    relation: oneOf("relation", options.relation, RELATION_ROLES),
    features: options.features ?? [],
    lemmas: typeof lemmas === "number" ? await frequentLemmas(inputs, lemmas) : lemmas,
  };
  const heldOut = await coverage?.count(await rulesTask({ categories, withModel: false }));
  return {
    task: await rulesTask({ categories, withModel }),
    finish({ counts }) {
      const rules = extractRules(counts.rules, minCount).map(({ rule }) => rule);
      return makeRuleFile(
        categories,
        rules,
        train(counts.training),
        heldOut && coverageOf(rules, heldOut.counts.rules),
      );
    },
  };
}

/**
 * The lifting rules of a treebank and a model for restoring parser output: the content of a
 * rules.json. `coverage` is another treebank, on which to measure how far the rules carry.
 */
export async function learnRules(
  input: Input,
  options: RuleOptions & InputOptions & { coverage?: Input | undefined } = {},
): Promise<RuleFile> {
  const inputs = new StreamInputs(input, options);
  const coverage =
    options.coverage === undefined ? undefined : new StreamInputs(options.coverage, options);
  return carryOut(inputs, await planRules(inputs, options, { withModel: true, coverage }));
}

export { type RuleFile, readRuleFile } from "../restorer/rule-file.js";
