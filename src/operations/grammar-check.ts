import type { Tally } from "../base/counts.js";
import { count, mostFrequentFirst, percent } from "../base/counts.js";
import type { Place } from "../base/errors.js";
import type { Plan } from "../engine/inputs.js";
import type { Task } from "../engine/task.js";
import { defineTask } from "../engine/task.js";
import type { Violation } from "../grammars/formalism.js";
import type { StoredGrammar } from "../grammars/list.js";
import { formalismNamed } from "../grammars/list.js";

export interface CheckSummary {
  sentences: number;
  licensed: number;
  percent: number | null;
  /** Sentences by the kind of rule that they break first, most frequent first. */
  broken: Record<string, number>;
}

interface CheckCounts {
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

const BLOCK_BYTES = 1 << 16;

const checkTask = defineTask(import.meta.url, (grammar: StoredGrammar): Task<CheckCounts> => {
  const check = formalismNamed(grammar.formalism).checker(grammar.content);
  return {
    blockBytes: BLOCK_BYTES,
    start: () => ({ sentences: 0, licensed: 0, broken: new Map() }),
    visit(sentence, counts, { note }) {
      const tree = sentence.tree();
      const violations = check(tree)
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
});

/** Each sentence that is not licensed goes to `onRemark` as a `Rejection`. */
export async function planCheck(grammar: StoredGrammar): Promise<Plan<CheckCounts, CheckSummary>> {
  return {
    task: await checkTask(grammar),
    finish: ({ counts: { sentences, licensed, broken } }) => ({
      sentences,
      licensed,
      percent: percent(licensed, sentences),
      broken: Object.fromEntries(mostFrequentFirst(broken)),
    }),
  };
}
