import type { InferredOptionTypes, Options } from "yargs";

type OptionTable = Record<string, Options>;

export type IdleOptions<Name> = false | undefined | { names: readonly Name[]; when: string };

export interface Command<Table extends OptionTable = OptionTable> {
  /** "stats", or "grammar parse". */
  name: string;
  /** As the usage line shows them. */
  operands: string;
  /** The least and the most operands. */
  arity: [number, number];
  summary: string;
  /** Arguments after the command's name, and what they do. */
  examples: [string, string][];
  options: Table;
  /** The output is the corpus again, so it may replace the operands from this index on. */
  replacesOperandsFrom?: number;
  /**
   * The options that can have no effect, given the others, and why. Those that the user has typed
   * get a warning.
   */
  idleOptions?(options: InferredOptionTypes<Table>, operands: string[]): IdleOptions<keyof Table>[];
  /** Imports what only this command needs, so that the others start fast. */
  run(operands: string[], options: InferredOptionTypes<Table>): Promise<void>;
}

export const ANY_NUMBER = Number.POSITIVE_INFINITY;

export function defineCommand<const Table extends OptionTable>(command: Command<Table>): Command {
  return command as unknown as Command;
}
