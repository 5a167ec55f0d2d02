/** The items of the PP-GDG chart. */

import type { SiblingContext } from "../../attachment/model.js";
import type { Edge, Item } from "../../chart/forest.js";
import type { Candidate } from "../terms.js";
import type { OpenLifts, Resolution } from "./conditions.js";
import type { RuleState } from "./rule-state.js";

/** One way to build an item: a half and the subtree next to it, or a head's two halves. */
export interface Step extends Edge {
  inner: Half;
  outer: Half | Subtree;
  /** For a half: the subtree joins as a lifted word. */
  arrives: boolean;
  /** For a subtree: how its lifts are resolved, and the conditions that it opens. */
  resolution: Resolution | undefined;
  opened: OpenLifts | undefined;
}

/** A head with all its dependents. Its open lifts are conditions only. */
export interface Subtree extends Item {
  candidate: Candidate;
  lifts: OpenLifts;
  edges: Step[];
}

/** A head with its linear dependents so far on one side. */
export interface Half extends Subtree {
  state: RuleState;
  context: SiblingContext;
}
