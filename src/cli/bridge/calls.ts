/** What the Python package can ask for. Each call hands its arguments to an operation. */

import { InputError, problemOf } from "../../base/errors.js";
import type { ParsedTree } from "../../operations/deprojectivize-tree.js";
import { deprojectivize, treeRestorer } from "../../operations/deprojectivize-tree.js";
import type { EvaluateOptions } from "../../operations/evaluate.js";
import { evaluateTrees } from "../../operations/evaluate.js";
import { writeStoredGrammar } from "../../operations/grammar.js";
import type { InduceOptions } from "../../operations/grammar-induce.js";
import { planInduction } from "../../operations/grammar-induce.js";
import type { Sharding } from "../../operations/node/counting.js";
import { countOrMergeFiles } from "../../operations/node/counting.js";
import {
  deprojectivizeFile,
  evaluateFiles,
  projectivizeFile,
} from "../../operations/node/files.js";
import { formsOf, shardHeaderOf } from "../../operations/node/inspect.js";
import type { Inputs, Source } from "../../operations/node/io.js";
import { FileInputs, findInput, readInput, writeOutput } from "../../operations/node/io.js";
import {
  openProbabilities,
  type RestoreFileOptions,
} from "../../operations/node/restoring-files.js";
import type { ProjectivizeOptions } from "../../operations/projectivize.js";
import { projectivize } from "../../operations/projectivize.js";
import type { RuleFile, RuleOptions } from "../../operations/rules.js";
import { planRules, tuningSources } from "../../operations/rules.js";
import type { Tree } from "../../operations/shared/arrays.js";
import { checkedTree } from "../../operations/shared/arrays.js";
import { planStats, statsOfTrees } from "../../operations/stats.js";
import { jsonText, rewritingFate } from "../messages.js";
import type { Listener } from "./listener.js";
import type { NamedRules } from "./rule-cache.js";
import { rulesNamed } from "./rule-cache.js";

/** A call reads the fields that it needs. The operations check the options' values. */
export interface CallRequest {
  call: keyof typeof CALLS;
  /** Where relative paths start. */
  folder?: string;
  options: ProjectivizeOptions &
    Parameters<typeof projectivize>[1] &
    RestoreFileOptions &
    EvaluateOptions &
    RuleOptions &
    InduceOptions &
    Sharding & { gold?: string; parsed?: string; coverage?: string; before?: string };
  paths: string[];
  output: string;
  text: string;
  trees: ParsedTree[];
  systemTrees: Tree[];
  /** How many trees of the same batch went before these. Left out for a single tree. */
  treesBefore?: number;
  rules?: NamedRules;
}

/** Names the tree in an error. */
function eachTree<Result>(
  { trees, treesBefore }: CallRequest,
  transform: (tree: ParsedTree) => Result,
): Result[] {
  return trees.map((tree, index) => {
    try {
      return transform(tree);
    } catch (error) {
      if (!(error instanceof InputError) || treesBefore === undefined) throw error;
      throw new InputError({ ...problemOf(error), sentenceId: String(treesBefore + index + 1) });
    }
  });
}

export const CALLS = {
  projectivize: (request: CallRequest) =>
    eachTree(request, (tree) => projectivize(tree, request.options)),

  async deprojectivize(request: CallRequest, listener: Listener) {
    const { restorer } = await rulesNamed(request.rules, request.options.reattach);
    if (!restorer) return eachTree(request, (tree) => deprojectivize(tree, request.options));
    const { restore, finish } = treeRestorer(restorer, request.options);
    const trees = eachTree(request, restore);
    for (const message of restorer.cautions(request.trees[0]?.probabilities !== undefined))
      listener.options.onWarning({ file: undefined, message, level: "warning" });
    listener.mismatches(finish());
    return trees;
  },

  async projectivizeFile({ paths, output, options }: CallRequest, listener: Listener) {
    const summary = await projectivizeFile(paths, output, options);
    listener.totals(summary, rewritingFate(options.onError));
    return summary;
  },

  async deprojectivizeFile({ paths, output, options, rules }: CallRequest, listener: Listener) {
    const { text } = await rulesNamed(rules, options.reattach);
    const summary = await deprojectivizeFile(paths, output, { ...options, rules: text });
    listener.totals(summary, rewritingFate(options.onError));
    listener.mismatches(summary.model?.warnings);
    return summary;
  },

  statsOfTrees(request: CallRequest) {
    eachTree(request, checkedTree);
    return statsOfTrees(request.trees);
  },
  stats: ({ paths, options }: CallRequest) => countOrMergeFiles(paths, options, planStats),
  evaluateTrees: ({ trees, systemTrees, options }: CallRequest) =>
    evaluateTrees(trees, systemTrees, { subtypes: options.subtypes ?? true }),
  evaluate: ({ paths: [gold, system], options }: CallRequest) =>
    evaluateFiles(gold, system, options),

  async rules({ paths, options }: CallRequest, listener: Listener) {
    const open = (path: string): Source => readInput(findInput(path));
    const learn = (coverage?: Inputs): Promise<RuleFile | undefined> =>
      countOrMergeFiles(paths, options, (inputs) =>
        planRules(inputs, options, {
          withModel: true,
          coverage,
          tuning: tuningSources(options, open, openProbabilities(options.probabilities)),
        }),
      );
    const file = await (options.coverage === undefined
      ? learn()
      : FileInputs.open([options.coverage], options, learn));
    listener.mismatches(file?.tuning?.warnings);
    return file && jsonText(file);
  },

  async induce({ paths, options }: CallRequest) {
    const induced = await countOrMergeFiles(paths, options, (inputs) =>
      planInduction(inputs, options),
    );
    return induced && writeStoredGrammar(induced.grammar);
  },

  write: ({ output, text }: CallRequest) => writeOutput(output, [text]),
  shardHeader: ({ paths: [path], options }: CallRequest) => shardHeaderOf(path, options),
  forms: ({ paths: [path], options }: CallRequest) => formsOf(path, options),
};
