/** What `grammar compare` finds, as plain data. */

/** A shorter sentence comes out in some good order too often by chance. */
export const LEAST_SHUFFLED_WORDS = 8;

/** An undecided tree counts among the sentences, but not as licensed. */
export interface Share {
  sentences: number;
  licensed: number;
  undecided: number;
  percent: number | null;
}

export interface Failure {
  /** The kind of fault and what it was found in, such as "order: obj:NOUN left of VERB". */
  construction: string;
  sentences: number;
  /** The first few, by `sent_id` or else by their number in the file. */
  ids: string[];
}

export interface ComparedFormalism {
  formalism: string;
  /** The formalism's own statements: all but the start, the lexicon and the attachment counts. */
  rules: number;
  induceSeconds: number;
  checkSeconds: number;
  checkedWords: number;
  train: Share;
  unseen: Share;
  /** Of the unseen trees. */
  nonProjective: Share;
  shuffled: Share;
  /** The most frequent, among the unseen trees and among the training trees. */
  failures: Failure[];
  trainFailures: Failure[];
}

export interface Comparison {
  formalisms: ComparedFormalism[];
}
