import type { ParsedTree } from "../../operations/deprojectivize-tree.js";
import type { EvaluateOptions } from "../../operations/evaluate.js";
import type { CheckOptions } from "../../operations/grammar-check.js";
import type { GenerateOptions } from "../../operations/grammar-generate.js";
import type { InduceOptions } from "../../operations/grammar-induce.js";
import type { LinearizeOptions } from "../../operations/grammar-linearize.js";
import type { GrammarParseOptions } from "../../operations/grammar-parse.js";
import type { Sharding } from "../../operations/node/counting.js";
import type { DrawingOptions } from "../../operations/node/drawing.js";
import type { ReportOptions } from "../../operations/node/reporting.js";
import type { RestoreFileOptions } from "../../operations/node/restoring-files.js";
import type { OverwriteOptions } from "../../operations/overwrite.js";
import type { ProjectivizeOptions, projectivize } from "../../operations/projectivize.js";
import type { RuleOptions } from "../../operations/rules.js";
import type { WordArrays } from "../../operations/shared/arrays.js";
import type { PackedTrees } from "./packed-trees.js";
import type { NamedRules } from "./rule-cache.js";

/** A call reads the fields that it needs. The operations check the options' values. */
export interface CallRequest {
  call: string;
  /** Where relative paths start. */
  folder?: string;
  options: ProjectivizeOptions &
    Parameters<typeof projectivize>[1] &
    RestoreFileOptions &
    OverwriteOptions &
    EvaluateOptions &
    RuleOptions &
    DrawingOptions &
    ReportOptions &
    InduceOptions &
    CheckOptions &
    GrammarParseOptions &
    GenerateOptions &
    LinearizeOptions &
    Sharding & {
      gold?: string;
      parsed?: string;
      coverage?: string;
      predicted?: boolean;
      width?: number;
    };
  paths: string[];
  output?: string;
  text: string;
  /** What messages call the file that `text` came from. */
  file: string;
  trees: PackedTrees;
  systemTrees: PackedTrees;
  /** For each tree, where they are needed. */
  words?: WordArrays[];
  probabilities?: ParsedTree["probabilities"][];
  /** How many trees of the same batch went before these. Left out for a single tree. */
  treesBefore?: number;
  rules?: NamedRules;
}
