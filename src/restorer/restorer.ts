import { InputError, OptionError } from "../base/errors.js";
import type { LiftingRule } from "../rules/lifting-rules.js";
import { RuleFinder } from "../rules/rule-finder.js";
import type { MarkedTree } from "../transform/marks.js";
import { restore } from "../transform/restore.js";
import type { LabelledTree, TaggedWords } from "../tree/tagged-tree.js";
import type { FitCounts } from "./columns.js";
import { ColumnCheck } from "./columns.js";
import type { TreebankModel } from "./model.js";
import { Parse } from "./parse.js";
import { MOST_WORDS_REATTACHED, reattach } from "./reattach.js";
import type { RuleFile } from "./rule-file.js";
import { RuleLookup } from "./rule-lookup.js";
import type { Scope } from "./scopes.js";
import type { StoredModel } from "./stored-model.js";
import { areWeights, isTextList, loadModel, refuseModel } from "./stored-model.js";
import { readTrust } from "./trust.js";
import { readVersion1Model, restoreWithModel } from "./v1/model.js";

/** A rule file of any version, ready to restore sentences. */
export interface Restorer {
  scope: Scope;
  /** Undefined for a model that says nothing of its treebank. */
  columns: ColumnCheck | undefined;
  restore(tree: MarkedTree, words: TaggedWords, fit: FitCounts): LabelledTree;
}

const RULE_TEXTS = ["dependent", "syntacticGovernor", "path", "linearGovernor"] as const;

function ruleFinderOf(rules: readonly LiftingRule[]): RuleFinder<LiftingRule> {
  const isSound = (rule: LiftingRule | null): boolean =>
    rule !== null &&
    isTextList(RULE_TEXTS.map((name) => rule[name])) &&
    areWeights([rule.count, rule.rate]) &&
    rule.count >= 0 &&
    rule.rate >= 0;
  if (!Array.isArray(rules)) refuseModel('the list "rules" is missing');
  const broken = rules.findIndex((rule) => !isSound(rule));
  if (broken >= 0) refuseModel(`rule ${broken + 1} lacks its categories, path, count or rate`);
  try {
    return new RuleFinder(rules);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refuseModel(`the path of a rule cannot be read: ${error.reason}`);
  }
}

export function treebankModelOf(
  model: StoredModel,
  { rules, categories }: Pick<RuleFile, "rules" | "categories">,
): TreebankModel {
  const isSound =
    ["upos", "xpos"].includes(categories?.tag) &&
    isTextList(categories.features) &&
    isTextList(categories.lemmas);
  if (!isSound) refuseModel('"categories" is missing or damaged');
  return { model: loadModel(model), rules: new RuleLookup(ruleFinderOf(rules), categories) };
}

/** The default scope is `crossing` for a tuned file, and else `marked`. */
export function restorerOf(file: RuleFile, wanted: Scope | undefined): Restorer {
  const scope = wanted ?? (file.tuning ? "crossing" : "marked");
  const isEmpty = areWeights(file.model) && Object.keys(file.model).length === 0;
  if (file.version === 1 || isEmpty) {
    if (scope !== "marked") {
      const why =
        file.version === 1
          ? "has version 1, which places only marked words"
          : "was learned from no tree";
      throw new OptionError(
        `This rule file ${why}. For --reattach ${scope}, learn a new one with "pseudoproj rules".`,
      );
    }
    const model = file.version === 1 ? readVersion1Model(file.model) : undefined;
    return {
      scope,
      columns: undefined,
      restore: (tree, words) => ({
        heads: model ? restoreWithModel(tree, words, model) : restore(tree),
        relations: tree.relations,
      }),
    };
  }
  // `treebankModelOf` checks every part.
  const stored = file.model as unknown as StoredModel;
  const treebank = treebankModelOf(stored, file);
  const trust = readTrust(stored.trust, stored.relations.names);
  const columns = new ColumnCheck(stored, stored.relations.names);
  return {
    scope,
    columns,
    restore(tree, given, fit) {
      const words = columns.asInTraining(given);
      columns.count(fit, words, tree);
      if (tree.heads.length > MOST_WORDS_REATTACHED + 1)
        return { heads: restore(tree), relations: tree.relations };
      return reattach(new Parse(treebank, tree, words), trust, scope);
    },
  };
}
