import { entry } from "../../base/counts.js";
import type { Category } from "../../patterns/category.js";
import { featureOf, makeCategory, writeCategory } from "../../patterns/category.js";
import { NEVER } from "../chart/forest.js";
import { countOf, statementsOf } from "../file/statements.js";
import type { Side } from "../formalism.js";
import type { Weighted } from "../guided/rules.js";
import { byCategory, introduces, labelled, weighted } from "../guided/rules.js";
import type { Condition } from "./conditions.js";
import type { LocalTree, LpTest } from "./lp-rules.js";
import { lpTest, NEEDS } from "./lp-rules.js";
import type { Directed, UnscramblingLine } from "./syntax.js";

/**
 * All that the grammar knows of a phrase, whichever words it covers. Equal signs are one object.
 */
export interface Sign {
  id: number;
  /**
   * The head word's category, with the phrase's foot features and how many arguments it `needs`.
   */
  category: Category;
  written: string;
  /** The arguments that are still missing, the next first. */
  args: readonly Directed[];
  /** By the dependent's sign. */
  combinations: Map<Sign, Combination[]>;
  /** The target statements that it fits, once they have been looked for. */
  targets: Target[] | undefined;
}

/** One way for a head to take a dependent. */
export interface Combination {
  mother: Sign;
  relation: string;
  /** The dependent's canonical side, and how it may be moved. */
  side: Side;
  moves: Directed["moves"];
  weight: number;
  obeysLpRules(tree: LocalTree): boolean;
}

type Target = Weighted<{
  modifier: Category & { relation: string };
  target: Directed;
  count: number;
}>;

/** Past this many, the signs are forgotten between two sentences, which bounds the memory. */
const MOST_COMBINATIONS = 300_000;

export const opposite = (side: Side): Side => (side === "left" ? "right" : "left");

/** An argument, a modifier or a start category is saturated, unless its pattern says otherwise. */
export function isComplete(pattern: Category, { category, args }: Sign): boolean {
  return (
    introduces(pattern, category) && (args.length === 0 || featureOf(pattern, NEEDS) !== undefined)
  );
}

export class Signs {
  readonly entries: { head: Category; dependents: Directed[]; count: number }[];
  readonly targets: Target[];
  /** Some pattern takes a phrase that lacks an argument. */
  readonly mayStayUnsaturated: boolean;
  /** The features that rise from an argument to its mother. */
  readonly foot: string[];
  readonly #rules: Condition[];
  readonly #signs = new Map<string, Sign>();
  readonly #argumentNumbers = new Map<string, number>();
  readonly #lpTests = new Map<string, LpTest>();
  #combinations = 0;
  #lexical = this.#rememberLexical();

  constructor(lines: readonly UnscramblingLine[]) {
    this.entries = statementsOf(lines, "args").map((rule) => ({ ...rule, count: countOf(rule) }));
    this.targets = weighted(
      statementsOf(lines, "target").map((rule) => ({
        ...rule,
        modifier: labelled(rule.modifier),
        count: countOf(rule),
      })),
    );
    this.mayStayUnsaturated = [
      ...this.entries.flatMap(({ dependents }) => dependents.map(({ pattern }) => pattern)),
      ...this.targets.map(({ modifier }) => modifier),
      ...statementsOf(lines, "start").map(({ category }) => category),
    ].some((pattern) => (featureOf(pattern, NEEDS) ?? "0") !== "0");
    this.foot = statementsOf(lines, "foot").flatMap(({ names }) => names);
    this.#rules = statementsOf(lines, "lp").map(({ condition }) => condition);
  }

  /** Call it between sentences. */
  limitMemory(): void {
    if (this.#combinations < MOST_COMBINATIONS) return;
    this.#signs.clear();
    this.#lpTests.clear();
    this.#combinations = 0;
    this.#lexical = this.#rememberLexical();
  }

  /** One for each `args` statement that matches the word; with none, it takes no argument. */
  ofWord(category: Category): Weighted<{ sign: Sign; count: number }>[] {
    return this.#lexical(category);
  }

  targetsOf(sign: Sign): Target[] {
    sign.targets ??= this.targets.filter(({ modifier }) => isComplete(modifier, sign));
    return sign.targets;
  }

  /** The paper's four rules: an argument or a modifier, on either side. */
  combinations(head: Sign, dependent: Sign): Combination[] {
    return entry(head.combinations, dependent, () => {
      this.#combinations++;
      const found = new Map<string, Combination>();
      const add = (
        mother: Sign,
        relation: string,
        side: Side,
        moves: Directed["moves"],
        weight: number,
      ): void => {
        const key = `${mother.id} ${relation} ${side} ${moves}`;
        if (weight <= (found.get(key)?.weight ?? NEVER)) return;
        const categories = {
          head: head.category,
          dependent: { ...dependent.category, relation },
          mother: mother.category,
        };
        // Most combinations are never proposed, since the guide rules their relation out.
        let test: LpTest | undefined;
        const obeysLpRules = (tree: LocalTree): boolean => {
          test ??= entry(
            this.#lpTests,
            `${head.written} ${dependent.written} ${mother.written} ${relation}`,
            () => lpTest(this.#rules, categories),
          );
          return typeof test === "boolean" ? test : test(tree);
        };
        found.set(key, { mother, relation, side, moves, weight, obeysLpRules });
      };
      const [next, ...rest] = head.args;
      if (next && isComplete(next.pattern, dependent)) {
        const risen = this.foot.filter((name) => featureOf(dependent.category, name) === "+");
        add(
          this.#sign(head.category, rest, risen),
          labelled(next.pattern).relation,
          next.side,
          next.moves,
          0,
        );
      }
      for (const { modifier, target, weight } of this.targetsOf(dependent))
        if (introduces(target.pattern, head.category))
          add(head, modifier.relation, opposite(target.side), target.moves, weight);
      return [...found.values()];
    });
  }

  #rememberLexical(): Signs["ofWord"] {
    return byCategory((category) => {
      const counts = new Map<Sign, number>();
      const own = this.entries.filter(({ head }) => introduces(head, category));
      for (const { dependents, count } of own.length > 0 ? own : [{ dependents: [], count: 1 }]) {
        const sign = this.#sign(category, dependents, []);
        counts.set(sign, (counts.get(sign) ?? 0) + count);
      }
      return weighted([...counts].map(([sign, count]) => ({ sign, count })));
    });
  }

  #sign({ tag, features }: Category, args: readonly Directed[], risen: readonly string[]): Sign {
    const all = new Map([
      ...features,
      ...risen.map((name) => [name, "+"] as const),
      [NEEDS, String(args.length)],
    ]);
    const category = makeCategory(tag, all);
    const written = writeCategory(category);
    const numbers = args.map(({ pattern, side, moves }) =>
      entry(
        this.#argumentNumbers,
        `${writeCategory(pattern)} ${side} ${moves}`,
        () => this.#argumentNumbers.size,
      ),
    );
    return entry(this.#signs, `${written} ${numbers}`, () => ({
      written,
      id: this.#signs.size,
      category,
      args,
      combinations: new Map(),
      targets: undefined,
    }));
  }
}
