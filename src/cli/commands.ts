import type { Command } from "./command.js";
import { deprojectivizeCommand } from "./commands/deprojectivize.js";
import { evaluateCommand } from "./commands/evaluate.js";
import { grammarCheckCommand } from "./commands/grammar-check.js";
import { grammarCompareCommand } from "./commands/grammar-compare.js";
import { grammarGenerateCommand } from "./commands/grammar-generate.js";
import { grammarInduceCommand } from "./commands/grammar-induce.js";
import { grammarLinearizeCommand } from "./commands/grammar-linearize.js";
import { grammarLpmgCommand } from "./commands/grammar-lpmg.js";
import { grammarParseCommand } from "./commands/grammar-parse.js";
import { projectivizeCommand } from "./commands/projectivize.js";
import { reportCommand } from "./commands/report.js";
import { rulesCommand } from "./commands/rules.js";
import { showCommand } from "./commands/show.js";
import { statsCommand } from "./commands/stats.js";

export const COMMANDS: Command[] = [
  projectivizeCommand,
  deprojectivizeCommand,
  statsCommand,
  evaluateCommand,
  rulesCommand,
  grammarInduceCommand,
  grammarCheckCommand,
  grammarCompareCommand,
  grammarParseCommand,
  grammarGenerateCommand,
  grammarLinearizeCommand,
  grammarLpmgCommand,
  showCommand,
  reportCommand,
];
