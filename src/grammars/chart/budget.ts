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

/**
 * The share of the work limit for a last search with no pruning. It decides short sentences, and
 * must not hold up the others for long.
 */
export const LAST_RESORT_SHARE = 0.1;

/** Seating arguments in a frame. Up to a usual number of them, it is in the price of the item. */
export function seatingSteps(dependents: number): number {
  return dependents > 4 ? 4 * dependents * dependents : 0;
}

/** The steps that a sentence may still take. */
export class Budget {
  constructor(public steps: number) {}

  readonly spend = (steps: number): void => {
    this.steps -= steps;
    if (this.steps < 0) throw new OverBudget();
  };
}

class OverBudget extends Error {}

/** What `work` gives, unless it takes more steps than these. */
export function withinSteps<T>(steps: number, work: (budget: Budget) => T): T | "over-limit" {
  try {
    return work(new Budget(steps));
  } catch (error) {
    // A derivation can be nested more deeply than the stack has room for.
    if (error instanceof OverBudget || error instanceof RangeError) return "over-limit";
    throw error;
  }
}
