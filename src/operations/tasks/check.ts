import { count, type Tally } from "../../base/counts.js";
import type { Place } from "../../base/errors.js";
import type { Task } from "../../engine/task.js";
import { check } from "../../grammars/ppg/check.js";
import { CompiledGrammar } from "../../grammars/ppg/compiled.js";
import type { Statement } from "../../grammars/ppg/statements.js";
import type { Violation } from "../../grammars/ppg/violations.js";

export interface CheckCounts {
  sentences: number;
  licensed: number;
  /** Sentences by the kind of rule that they break first. */
  broken: Tally;
}

/** An unlicensed sentence, at the line of the first word that breaks a rule. */
export interface Rejection extends Place {
  violations: (Violation & { form: string })[];
}

const MOST_VIOLATIONS = 20;

export function checkTask(statements: readonly Statement[]): Task<CheckCounts> {
  const grammar = new CompiledGrammar(statements);
  return {
    recipe: { name: "check", options: statements },
    blockBytes: 1 << 16,
    start: () => ({ sentences: 0, licensed: 0, broken: new Map() }),
    visit(sentence, counts, note) {
      const tree = sentence.tree();
      const violations = check(grammar, tree)
        .slice(0, MOST_VIOLATIONS)
        .map((violation) => ({ ...violation, form: tree.forms[violation.word] }));
      counts.sentences++;
      if (violations.length === 0) counts.licensed++;
      else {
        const rejection: Rejection = { word: violations[0].word, violations };
        count(counts.broken, violations[0].rule);
        note(rejection);
      }
      return undefined;
    },
  };
}
