import type { Command } from "./command.js";
import { deprojectivizeCommand } from "./commands/deprojectivize.js";
import { evaluateCommand } from "./commands/evaluate.js";
import { projectivizeCommand } from "./commands/projectivize.js";
import { statsCommand } from "./commands/stats.js";

export const COMMANDS: Command[] = [projectivizeCommand, deprojectivizeCommand, statsCommand, evaluateCommand];
