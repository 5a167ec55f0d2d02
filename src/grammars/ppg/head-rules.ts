import { Automaton, type Positions } from "../../patterns/automaton.js";
import type { Category } from "../../patterns/category.js";
import { type Expression, reversed } from "../../patterns/expression.js";
import type { Side } from "../formalism.js";
import { Valency } from "../valency.js";

/** How far one side of an LP rule has been read, outwards from each of its #s. */
export type OrderState = readonly Positions[];

/** The s-, m- and LP rules that apply to one head. */
export class HeadRules extends Valency {
  readonly hasOrder: boolean;
  readonly #automata: Record<Side, Automaton>;

  /** A head with no LP rule takes no linear dependent. */
  constructor(
    frames: Valency["frames"],
    modifiers: Valency["modifiers"],
    order: Expression | undefined,
  ) {
    super(frames, modifiers);
    this.hasOrder = order !== undefined;
    const expression = order ?? { type: "head" };
    this.#automata = {
      left: new Automaton(reversed(expression)),
      right: new Automaton(expression),
    };
    this.#automata.left.heads.reverse();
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
