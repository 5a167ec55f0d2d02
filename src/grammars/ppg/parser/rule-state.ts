import { entry } from "../../../base/counts.js";
import { NEVER } from "../../chart/forest.js";
import type { Side } from "../../formalism.js";
import type { Role } from "../../valency.js";
import type { HeadRules, OrderState } from "../head-rules.js";
import type { Nonterminal } from "../terms.js";
import { byId } from "./conditions.js";

export interface Transition {
  state: RuleState;
  /** The log probability of the m-rule, for a dependent that can be nothing else. */
  weight: number;
}

/**
 * How a dependent belongs to a head: in both trees, only in the linear one, or only in the
 * syntactic one.
 */
export const IN_PLACE = 0;
export const ARRIVED = 1;
export const DEPARTED = 2;

const statesOf = new WeakMap<HeadRules, Map<string, RuleState>>();

/**
 * A state of the paper's rule automaton, which reads one side of a head outwards. It is
 * deterministic, so that the chart holds each analysis once, and it is built only as far as
 * sentences lead it.
 */
export class RuleState {
  readonly #transitions: (Transition | null | undefined)[] = [];
  readonly #joins = new Map<RuleState, number>();

  private constructor(
    readonly id: number,
    readonly rules: HeadRules,
    readonly side: Side,
    readonly order: OrderState,
    /** The dependents so far that may be arguments, sorted. */
    readonly roles: readonly Role[],
  ) {}

  static start(rules: HeadRules, side: Side): RuleState {
    const states = statesOf.get(rules) ?? new Map<string, RuleState>();
    statesOf.set(rules, states);
    return entry(states, side, () => RuleState.#of(rules, side, rules.startOrder(side), []));
  }

  static #of(rules: HeadRules, side: Side, order: OrderState, roles: readonly Role[]): RuleState {
    const states = statesOf.get(rules) as Map<string, RuleState>;
    // Positions with the same future are one state; without this, a free order would have one for
    // each symbol.
    const key = `${side} ${rules.orderKey(side, order)} ${roles.map(({ id }) => id)}`;
    return entry(states, key, () => new RuleState(states.size, rules, side, order, roles));
  }

  /** Null if the rules do not allow the dependent here. */
  next(dependent: Nonterminal, how: number): Transition | null {
    const index = 3 * dependent.classId + how;
    let transition = this.#transitions[index];
    if (transition === undefined) {
      transition = this.#step(dependent, how);
      this.#transitions[index] = transition;
    }
    return transition;
  }

  /**
   * For a left state and a right one: the log probability of the s-rule that they complete, or
   * NEVER.
   */
  join(right: RuleState): number {
    let weight = this.#joins.get(right);
    if (weight === undefined) {
      weight = this.rules.acceptsOrder(this.order, right.order)
        ? this.rules.frameWeight([...this.roles, ...right.roles])
        : NEVER;
      this.#joins.set(right, weight);
    }
    return weight;
  }

  #step(dependent: Nonterminal, how: number): Transition | null {
    const { rules, side } = this;
    const order =
      how === DEPARTED ? this.order : rules.stepOrder(side, this.order, dependent.category);
    const role = how === ARRIVED ? null : rules.roleOf(dependent);
    if (!order || role === undefined) return null;
    if (!role?.slots.size)
      return {
        state: RuleState.#of(rules, side, order, this.roles),
        weight: role?.asModifier ?? 0,
      };
    const roles = [...this.roles, role].sort(byId);
    return rules.frameWeight(roles, true) > NEVER
      ? { state: RuleState.#of(rules, side, order, roles), weight: 0 }
      : null;
  }
}
