import { oneOf, wholeNumber } from "../base/option-checks.js";
import type { Plan } from "../engine/inputs.js";
import type { Task } from "../engine/task.js";
import { defineTask } from "../engine/task.js";
import type { InductionOptions } from "../grammars/formalism.js";
import type { StoredGrammar } from "../grammars/list.js";
import { formalismNamed } from "../grammars/list.js";
import { INDUCTION_DEFAULTS } from "./choices.js";

export interface InduceOptions {
  /** Default "upos". */
  tag?: "upos" | "xpos" | undefined;
  /** The FEATS that categories keep. */
  features?: readonly string[] | undefined;
  /** The tags whose words keep their lemma. */
  lemmas?: readonly string[] | undefined;
  /** The relations that s-rules introduce. */
  arguments?: readonly string[] | undefined;
  /** From 0, close to the treebank, to 3, loose. Default 1. */
  generalize?: number | undefined;
}

export interface Induced {
  grammar: StoredGrammar;
  sentences: number;
}

const MOST_GENERAL = 3;

const induceTask = defineTask(
  import.meta.url,
  (options: InductionOptions): Task<{ sentences: number }> => {
    const formalism = formalismNamed(undefined);
    return {
      savedAs: { kind: "induce", options },
      start: () => formalism.emptyCounts(),
      visit(sentence, counts) {
        formalism.count(counts, sentence.tree(), options);
        return undefined;
      },
    };
  },
);

export async function planInduction(
  options: InduceOptions,
): Promise<Plan<{ sentences: number }, Induced>> {
  const formalism = formalismNamed(undefined);
  const tag = oneOf("tag", options.tag, ["upos", "xpos"]);
  const resolved: InductionOptions = {
    tag,
    features: options.features ?? INDUCTION_DEFAULTS.features,
    lemmas: options.lemmas ?? (tag === "upos" ? INDUCTION_DEFAULTS.lemmas : []),
    arguments: options.arguments ?? INDUCTION_DEFAULTS.arguments,
    generalize: wholeNumber(
      "generalize",
      options.generalize ?? INDUCTION_DEFAULTS.generalize,
      0,
      MOST_GENERAL,
    ),
  };
  return {
    task: await induceTask(resolved),
    finish: ({ counts }) => ({
      grammar: { formalism: formalism.name, content: formalism.induce(counts, resolved) },
      sentences: counts.sentences,
    }),
  };
}
