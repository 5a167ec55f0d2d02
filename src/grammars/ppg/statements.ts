import type { Category } from "../../patterns/category.js";
import type { Expression } from "../../patterns/expression.js";
import type { LineOf } from "../file/statements.js";

/** Version 2 adds the `keep` statement. A grammar without one is still written as version 1. */
export const PPG_VERSION = 2;

export type PpgRule =
  | { type: "s"; head: Category; dependents: Category[] }
  | { type: "m"; head: Category; dependent: Category }
  | { type: "lp"; head: Category; order: Expression }
  /** `path` runs from below the linear governor down to the syntactic one, which it includes. */
  | { type: "l"; head: Category; dependent: Category; path: Expression };

/** One line of a .ppg file. */
export type Statement = LineOf<PpgRule>;
export type StatementOf<Type extends Statement["type"]> = Statement & { type: Type };
