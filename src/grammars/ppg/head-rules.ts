import { entry, sum } from "../../base/counts.js";
import { Automaton, type Positions } from "../../patterns/automaton.js";
import { type Category, matches } from "../../patterns/category.js";
import { type Expression, reversed } from "../../patterns/expression.js";
import { NEVER } from "../chart/forest.js";
import type { Side } from "./terms.js";

/** What a dependent can be to one head. */
export interface Role {
  id: number;
  /** The argument patterns that it matches. */
  slots: ReadonlySet<Category>;
  /** The log probability of the best m-rule for it, or NEVER. */
  asModifier: number;
}

export interface Counted<T> {
  value: T;
  count: number;
}

/** How far one side of an LP rule has been read, outwards from each of its #s. */
export type OrderState = readonly Positions[];

/** The s-, m- and LP rules that apply to one head. */
export class HeadRules {
  readonly frames: readonly Counted<readonly Category[]>[];
  readonly modifiers: readonly Counted<Category>[];
  readonly hasOrder: boolean;
  /** How often the head was seen, by the counts of its s-rules. */
  readonly seen: number;
  /** That, and how often it took a modifier. */
  readonly events: number;
  readonly #automata: Record<Side, Automaton>;
  readonly #rolesByClass = new Map<number, Role | null>();
  readonly #roles = new Map<string, Role>();

  /** A head with no s-rule takes no argument, and one with no LP rule no linear dependent. */
  constructor(
    frames: HeadRules["frames"],
    modifiers: HeadRules["modifiers"],
    order: Expression | undefined,
  ) {
    this.frames = frames.length > 0 ? frames : [{ value: [], count: 1 }];
    this.modifiers = modifiers;
    this.hasOrder = order !== undefined;
    this.seen = sum(this.frames.map((frame) => frame.count));
    this.events = this.seen + sum(modifiers.map((modifier) => modifier.count));
    const expression = order ?? { type: "head" };
    this.#automata = {
      left: new Automaton(reversed(expression)),
      right: new Automaton(expression),
    };
    this.#automata.left.heads.reverse();
  }

  /** Undefined if no rule introduces such a dependent. */
  roleOf({ classId, category }: { classId: number; category: Category }): Role | undefined {
    let role = this.#rolesByClass.get(classId);
    if (role === undefined) {
      role = this.#findRole(category) ?? null;
      this.#rolesByClass.set(classId, role);
    }
    return role ?? undefined;
  }

  #findRole(dependent: Category): Role | undefined {
    const patterns = this.frames.flatMap((frame) => frame.value);
    const fitting = patterns.flatMap((pattern, index) =>
      matches(pattern, dependent) ? [index] : [],
    );
    const count = this.modifiers.reduce(
      (best, modifier) =>
        matches(modifier.value, dependent) ? Math.max(best, modifier.count) : best,
      0,
    );
    if (fitting.length === 0 && count === 0) return undefined;
    return entry(this.#roles, `${fitting} ${count}`, () => ({
      id: this.#roles.size,
      slots: new Set(fitting.map((index) => patterns[index])),
      asModifier: Math.log(count / this.events),
    }));
  }

  /**
   * The log probability of the best way to introduce these dependents by one s-rule and any
   * m-rules, or NEVER. With `partial`, more dependents may still come.
   */
  frameWeight(roles: readonly Role[], partial = false): number {
    const distinct = [...new Set(roles)];
    const left = distinct.map((role) =>
      roles.reduce((times, other) => times + Number(other === role), 0),
    );
    const fill = (slots: readonly Category[], next: number): number => {
      let best = next === slots.length ? 0 : partial ? fill(slots, next + 1) : NEVER;
      for (let index = 0; index < distinct.length; index++) {
        if (left[index] === 0) continue;
        if (next === slots.length) best += left[index] * distinct[index].asModifier;
        else if (distinct[index].slots.has(slots[next])) {
          left[index]--;
          best = Math.max(best, fill(slots, next + 1));
          left[index]++;
        }
      }
      return best;
    };
    return this.frames.reduce(
      (best, frame) => Math.max(best, Math.log(frame.count / this.events) + fill(frame.value, 0)),
      NEVER,
    );
  }

  startOrder(side: Side): OrderState {
    return this.#automata[side].heads.map((head) => [head]);
  }

  /** Undefined if the LP rule has no place for the dependent. */
  stepOrder(side: Side, state: OrderState, dependent: Category): OrderState | undefined {
    const next = state.map((positions) => this.#automata[side].step(positions, dependent));
    return next.some((positions) => positions.length > 0) ? next : undefined;
  }

  /** The same for two states from which the same orders can follow. */
  orderKey(side: Side, state: OrderState): string {
    return state.map((positions) => this.#automata[side].future(positions)).join(";");
  }

  acceptsOrder(left: OrderState, right: OrderState): boolean {
    return left.some(
      (positions, head) =>
        this.#automata.left.accepts(positions) && this.#automata.right.accepts(right[head]),
    );
  }
}
