import type { Formalism } from "../formalism.js";
import { guidedFormalism } from "../guided/formalism.js";
import { compileUnscrambling } from "./grammar.js";
import type { UnscramblingLine } from "./syntax.js";
import { UNSCRAMBLING_SYNTAX } from "./syntax.js";

/** The grammar with discontinuous phrases of Ramsay and Seville (2000). */
export const UNSCRAMBLING: Formalism<readonly UnscramblingLine[]> = {
  ...guidedFormalism(UNSCRAMBLING_SYNTAX, compileUnscrambling),
};
