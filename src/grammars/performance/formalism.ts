import type { Formalism } from "../formalism.js";
import { guidedFormalism } from "../guided/formalism.js";
import { compilePerformance, performanceLinearizer } from "./grammar.js";
import type { PerformanceLine } from "./syntax.js";
import { PERFORMANCE_SYNTAX } from "./syntax.js";

/** The Performance Grammar of Harbusch and Kempen (2000). */
export const PERFORMANCE: Formalism<readonly PerformanceLine[]> = {
  ...guidedFormalism(PERFORMANCE_SYNTAX, compilePerformance),
  linearizer: performanceLinearizer,
};
