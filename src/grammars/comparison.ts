/** What `grammar compare` finds, as plain data. */

/** A shorter sentence comes out in some good order too often by chance. */
export const LEAST_SHUFFLED_WORDS = 8;

/** The unseen sentences of up to this many words are parsed too. */
export const MOST_WORDS_PARSED = 15;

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
  /** The parser's scores on the short unseen sentences, in percent. */
  parsing: { sentences: number; las: number | null; crossingF: number | null };
  /** The most frequent, among the unseen trees and among the training trees. */
  failures: Failure[];
  trainFailures: Failure[];
}

export interface Comparison {
  formalisms: ComparedFormalism[];
}
