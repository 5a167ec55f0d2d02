/** How far to trust a parser: the weights of the evidence on each word's head and relation. */

import type { LabelledTree } from "../tree/tagged-tree.js";
import { EVIDENCE, LABEL_EVIDENCE, PROBABILITY_EVIDENCE } from "./evidence.js";
import { headEvidence } from "./head-evidence.js";
import { candidateRelations, labelEvidence } from "./label-evidence.js";
import type { Example, StoredWeighing } from "./log-linear.js";
import { LogLinear, TUNING_SETTINGS } from "./log-linear.js";
import type { Parse } from "./parse.js";

/** As a rule file holds it. */
export interface StoredTrust extends StoredWeighing {
  /** Only in a tuned file of version 3. Without it, only moved words are relabelled, by a margin. */
  labels?: StoredWeighing;
}

/** What one parsed sentence teaches. */
export interface Examples {
  heads: (Example & { isLifted: boolean })[];
  labels: Example[];
}

export class Trust {
  private constructor(
    readonly heads: LogLinear,
    readonly labels: LogLinear | undefined,
  ) {}

  static read(stored: StoredTrust, relations: readonly string[]): Trust {
    return new Trust(
      LogLinear.read(stored, [...EVIDENCE, ...PROBABILITY_EVIDENCE], relations),
      stored.labels && LogLinear.read(stored.labels, LABEL_EVIDENCE, relations),
    );
  }

  write(): StoredTrust {
    return { ...this.heads.write(), ...(this.labels && { labels: this.labels.write() }) };
  }

  tuned(sentences: readonly Examples[], settings = TUNING_SETTINGS): Trust {
    return new Trust(
      this.heads.tuned(
        sentences.flatMap(({ heads }) => heads),
        settings,
      ),
      this.labels?.tuned(
        sentences.flatMap(({ labels }) => labels),
        settings,
      ),
    );
  }
}

/** An example for each word that has a choice of heads, and for each with a choice of relations. */
export function examplesOf(parse: Parse, gold: LabelledTree): Examples {
  const examples: Examples = { heads: [], labels: [] };
  for (let word = 1; word < gold.heads.length; word++) {
    if (parse.isSettled(word)) continue;
    const arcs = parse.candidatesOf(word);
    const found = arcs.findIndex((arc) => arc.head === gold.heads[word]);
    if (arcs.length > 1)
      examples.heads.push({
        choice: headEvidence(parse, parse.ranked, word, arcs).copy(),
        right: found < 0 ? arcs.length : found,
        weight: 1,
        isLifted: parse.isLifted(word),
      });
    // A relation counts only under the right head.
    if (found < 0) continue;
    const relations = candidateRelations(parse, word, arcs[found]);
    const right = relations.indexOf(parse.treebank.model.relations.indexOf(gold.relations[word]));
    if (relations.length > 1 && right >= 0) {
      const choice = labelEvidence(parse, parse.ranked, word, arcs[found], relations).copy();
      examples.labels.push({ choice, right, weight: 1 });
    }
  }
  return examples;
}
