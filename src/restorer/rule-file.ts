import { refuse } from "../base/errors.js";
import type { Coverage, LiftingRule } from "../rules/lifting-rules.js";
import type { RuleCategories } from "../rules/rule-counts.js";
import type { RestoringModel, Weights } from "./model.js";

const FORMAT = "pseudoproj-rules";
const VERSION = 1;

/** The content of a rules.json. */
export interface RuleFile {
  format: typeof FORMAT;
  version: number;
  categories: RuleCategories;
  rules: LiftingRule[];
  coverage?: Coverage;
  model: Record<keyof RestoringModel, Record<string, number>>;
}

export function makeRuleFile(
  categories: RuleCategories,
  rules: LiftingRule[],
  model: RestoringModel,
  coverage?: Coverage,
): RuleFile {
  const stored = {
    doubting: Object.fromEntries(model.doubting),
    trusting: Object.fromEntries(model.trusting),
    suspicion: Object.fromEntries(model.suspicion),
  };
  return {
    format: FORMAT,
    version: VERSION,
    categories,
    rules,
    ...(coverage && { coverage }),
    model: stored,
  };
}

/** Checks a rule file, or its text. */
export function readRuleFile(source: RuleFile | string): RuleFile {
  const fail = (reason: string): never =>
    refuse("bad-model", reason, 'Give a file written by "pseudoproj rules -o rules.json"');
  let file: RuleFile | null;
  try {
    file = typeof source === "string" ? JSON.parse(source) : source;
  } catch {
    return fail("this is not JSON, or it is cut off");
  }
  if (file?.format !== FORMAT) return fail("this is no rule file");
  if (file.version !== VERSION)
    refuse(
      "bad-model",
      `the rule file has version ${file.version}, which this release does not know`,
      "Upgrade pseudoproj",
    );
  for (const part of ["doubting", "trusting", "suspicion"] as const) {
    const weights = file.model?.[part];
    const isSound =
      typeof weights === "object" &&
      weights !== null &&
      Object.values(weights).every(
        (weight) => typeof weight === "number" && Math.abs(weight) < 1e6,
      );
    if (!isSound) fail(`the model's part "${part}" is missing or damaged`);
  }
  return file;
}

export function modelOf({ model }: RuleFile): RestoringModel {
  const weightsOf = (part: Record<string, number>): Weights => new Map(Object.entries(part));
  return {
    doubting: weightsOf(model.doubting),
    trusting: weightsOf(model.trusting),
    suspicion: weightsOf(model.suspicion),
  };
}
