import type { InputError, Problem } from "../../base/errors.js";
import { problemOf } from "../../base/errors.js";
import type { Totals, Warning } from "../../operations/node/io.js";
import { MISMATCH_REMEDY, warningsOf } from "../messages.js";

/** More bad sentences than this are only counted. */
const MOST_PROBLEMS = 100;

/** Gathers what the command line would say on standard error during one call. */
export class Listener {
  readonly heard: {
    warnings: { file?: string | undefined; message: string }[];
    problems: Problem[];
  } = { warnings: [], problems: [] };

  readonly options = {
    onWarning: ({ file, message }: Warning): void =>
      void this.heard.warnings.push({ file, message: `${message}.` }),
    onProblem: (problem: InputError): void => {
      if (this.heard.problems.length < MOST_PROBLEMS) this.heard.problems.push(problemOf(problem));
    },
    onTotals: (totals: Totals): void => this.totals(totals),
  };

  totals(totals: Totals, fate?: Parameters<typeof warningsOf>[1]): void {
    for (const line of warningsOf(totals, fate))
      this.heard.warnings.push({ message: line.replace("warning: ", "") });
  }

  /** Signs that a model meets other annotation than it learned from. */
  mismatches(signs: readonly string[] = []): void {
    for (const sign of signs) this.heard.warnings.push({ message: `${sign}. ${MISMATCH_REMEDY}` });
  }
}
