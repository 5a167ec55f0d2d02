import type { Formalism } from "../formalism.js";
import { guidedFormalism } from "../guided/formalism.js";
import { DtgGrammar } from "./grammar.js";
import { printLpmg } from "./print-lpmg.js";
import type { DtgLine } from "./syntax.js";
import { DTG_SYNTAX } from "./syntax.js";

/** The D-Tree Grammar of Vijay-Shanker, Weir and Rambow (1995). */
export const DTG: Formalism<readonly DtgLine[]> = {
  ...guidedFormalism(DTG_SYNTAX, (lines) => new DtgGrammar(lines)),
  convert: (lines) => printLpmg(new DtgGrammar(lines)),
};
