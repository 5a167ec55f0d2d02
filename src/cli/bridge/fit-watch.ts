import { mergeCounts } from "../../base/counts.js";
import type { Restorer } from "../../operations/deprojectivize.js";
import { emptyFitCounts, type FitCounts } from "../../operations/deprojectivize-tree.js";

/** Fewer words may have rare tags, or lack FEATS, by chance. */
const FEWEST_JUDGED = 200;

/** Tells when trees are annotated otherwise than a model's treebank, even if they come one by one. */
export class FitWatch {
  #gathered = emptyFitCounts();
  #hasWarned = false;

  constructor(readonly columns: NonNullable<Restorer["columns"]>) {}

  /** A large call is judged by itself. Small ones are judged together, and warned of once. */
  add(fit: FitCounts): string[] {
    if (fit.words >= FEWEST_JUDGED) return this.columns.warnings(fit);
    if (this.#hasWarned) return [];
    this.#gathered = mergeCounts(this.#gathered, fit);
    if (this.#gathered.words < FEWEST_JUDGED) return [];
    const warnings = this.columns.warnings(this.#gathered);
    this.#gathered = emptyFitCounts();
    this.#hasWarned = warnings.length > 0;
    return warnings;
  }
}
