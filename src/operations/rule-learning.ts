import { oneOf, wholeNumber } from "../base/option-checks.js";
import { type InputOptions, Run } from "../engine/run.js";
import { type Input, sourceOf } from "../engine/source.js";
import { makeRuleFile, type RuleFile } from "../restorer/rule-file.js";
import { train } from "../restorer/training.js";
import { type Coverage, extractRules } from "../rules/lifting-rules.js";
import { RELATION_ROLES, type RuleCategories } from "../rules/rule-counts.js";
import { type LearningCounts, rulesTask } from "./tasks/rules.js";

export interface RuleOptions {
  /** Default "upos". */
  tag?: "upos" | "xpos" | undefined;
  /** Whose category names its relation; by default the lifted word's. */
  relation?: RuleCategories["relation"] | undefined;
  /** The FEATS and the lemmas that categories keep; by default none. */
  features?: readonly string[] | undefined;
  lemmas?: readonly string[] | undefined;
  /** Leaves out rules seen less often. The model is not affected. */
  minCount?: number | undefined;
}

export function ruleCategories(options: RuleOptions): RuleCategories {
  return {
    tag: oneOf("tag", options.tag, ["upos", "xpos"]),
    relation: oneOf("relation", options.relation, RELATION_ROLES),
    features: options.features ?? [],
    lemmas: options.lemmas ?? [],
  };
}

export function ruleFileOf(
  counts: LearningCounts,
  options: RuleOptions,
  coverage?: (rules: RuleFile["rules"]) => Coverage,
): RuleFile {
  const rules = extractRules(counts.rules, wholeNumber("minCount", options.minCount ?? 1, 1)).map(
    ({ rule }) => rule,
  );
  return makeRuleFile(ruleCategories(options), rules, train(counts.training), coverage?.(rules));
}

/**
 * The lifting rules of a treebank and a model for restoring parser output: the content of a
 * rules.json.
 */
export async function learnRules(
  input: Input,
  options: RuleOptions & InputOptions = {},
): Promise<RuleFile> {
  const task = rulesTask({ categories: ruleCategories(options), withModel: true });
  return ruleFileOf((await new Run(task, "none", options).drain(sourceOf(input))).counts, options);
}
