import { writeCategory } from "../../patterns/category.js";
import { dependentsOf, type Heads } from "../../tree/heads.js";
import { linearPath } from "../../tree/lift.js";
import { NEVER } from "../chart/forest.js";
import {
  arcConstruction,
  frameConstruction,
  listed,
  MOST_NAMED,
  SEVERAL_ROOTS,
} from "../constructions.js";
import { askedFor } from "../explain/patterns.js";
import type { Side, Violation } from "../formalism.js";
import type { Role } from "../valency.js";
import type { CompiledGrammar } from "./compiled.js";
import type { OrderState } from "./head-rules.js";
import type { Nonterminal } from "./terms.js";

/**
 * One reading of a sentence in full. Each word's syntactic head must be below its linear head in
 * `linear`.
 */
export interface Analysis {
  syntactic: Heads;
  linear: Heads;
  symbols: readonly Nonterminal[];
}

/**
 * Every rule that the analysis breaks, by word. It is a derivation of the grammar exactly if there
 * is none.
 */
export function violationsOf(grammar: CompiledGrammar, analysis: Analysis): Violation[] {
  const syntacticDependents = dependentsOf(analysis.syntactic);
  const linearDependents = dependentsOf(analysis.linear);
  return analysis.symbols
    .flatMap((_, word) => [
      ...dependencyViolations(grammar, analysis.symbols, word, syntacticDependents[word]),
      ...orderViolations(analysis.symbols, word, linearDependents[word]),
      ...liftViolations(analysis, word),
    ])
    .sort((a, b) => a.word - b.word);
}

/** A word as a head, where its own relation is beside the point. */
function asHead({ category }: Nonterminal): string {
  return writeCategory({ ...category, relation: undefined });
}

function dependencyViolations(
  grammar: CompiledGrammar,
  symbols: readonly Nonterminal[],
  head: number,
  dependents: number[],
): Violation[] {
  const { rules } = symbols[head];
  const roles = dependents.map((word) => rules.roleOf(symbols[word]));
  const strays = dependents
    .filter((_, index) => !roles[index])
    .map((word): Violation => {
      const { category } = symbols[word];
      const construction = arcConstruction(category, "under", symbols[head].category);
      if (head === 0)
        return {
          word,
          rule: "start",
          reason: `${writeCategory(category)} is no start category`,
          construction,
        };
      const rule = grammar.isArgument(category.relation) ? "s-rule" : "m-rule";
      return {
        word,
        rule,
        reason:
          `no rule lets ${asHead(symbols[head])} (word ${head}) govern ` +
          `${writeCategory(category)}${askedFor(rules, category)}`,
        construction,
      };
    });
  if (strays.length > 0 || rules.frameWeight(roles as Role[]) > NEVER) return strays;
  if (head === 0)
    return [
      {
        word: dependents[dependents.length - 1],
        rule: "start",
        reason: "the grammar does not allow these roots together",
        construction: SEVERAL_ROOTS,
      },
    ];
  const given = dependents
    .filter((_, index) => roles[index]?.slots.size)
    .map((word) => symbols[word].category);
  const frame =
    given.length > 0 ? `the arguments ${listed(given.map(writeCategory))}` : "no argument";
  return [
    {
      word: head,
      rule: "s-rule",
      reason: `no s-rule gives ${asHead(symbols[head])} ${frame}`,
      construction: frameConstruction(symbols[head].category, given),
    },
  ];
}

function orderViolations(
  symbols: readonly Nonterminal[],
  head: number,
  dependents: number[],
): Violation[] {
  const { rules } = symbols[head];
  const name = (): string => `${asHead(symbols[head])} (word ${head})`;
  const states: OrderState[] = [];
  const sides: [Side, number[]][] = [
    ["left", dependents.filter((word) => word < head).reverse()],
    ["right", dependents.filter((word) => word > head)],
  ];
  for (const [side, outwards] of sides) {
    let state = rules.startOrder(side);
    for (const word of outwards) {
      const next = rules.stepOrder(side, state, symbols[word].category);
      if (!next) {
        const reason = rules.hasOrder
          ? `the LP rule of ${name()} has no place here for ` +
            `${writeCategory(symbols[word].category)}`
          : `${name()} has no LP rule`;
        const construction = arcConstruction(
          symbols[word].category,
          `${side} of`,
          symbols[head].category,
        );
        return [{ word, rule: "lp-rule", reason, construction }];
      }
      state = next;
    }
    states.push(state);
  }
  return rules.acceptsOrder(states[0], states[1])
    ? []
    : [
        {
          word: head || 1,
          rule: "lp-rule",
          reason: `the LP rule of ${name()} asks for other dependents`,
          construction: frameConstruction(
            symbols[head].category,
            dependents.map((word) => symbols[word].category),
          ),
        },
      ];
}

function liftViolations({ syntactic, linear, symbols }: Analysis, word: number): Violation[] {
  if (syntactic[word] === linear[word]) return [];
  const path = linearPath(syntactic, linear, word);
  const reached = path.reduce(
    (dot, step) => dot?.through(symbols[step]) ?? null,
    symbols[word].lift,
  );
  if (reached && reached.landingWeight(symbols[linear[word]]) > NEVER) return [];
  const through = listed(path.slice(0, MOST_NAMED + 1).map((step) => asHead(symbols[step])));
  const reason =
    `no l-rule lifts ${writeCategory(symbols[word].category)} through ${through} to ` +
    `${asHead(symbols[linear[word]])} (word ${linear[word]})`;
  const construction = arcConstruction(
    symbols[word].category,
    "away from",
    symbols[syntactic[word]].category,
  );
  return [{ word, rule: "l-rule", reason, construction }];
}
