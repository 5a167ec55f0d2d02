/**
 * What work costs. A step is one comparison of two items; the rest is priced by its time and
 * memory.
 */
export const STEPS = {
  /** Building an item, or scoring one pair of a word and a head. */
  item: 10,
  /** Trying one way to pair displaced words with their places. */
  assignment: 20,
  /** Building a set of displaced words, and looking it up. */
  set: 100,
};

/** The steps that a sentence may still take. */
export class Budget {
  constructor(public steps: number) {}

  readonly spend = (steps: number): void => {
    this.steps -= steps;
    if (this.steps < 0) throw new OverBudget();
  };
}

export class OverBudget extends Error {}
