import type { Positions } from "../../../patterns/automaton.js";
import { writeCategory } from "../../../patterns/category.js";
import { categoriesIn, writeExpression } from "../../../patterns/expression.js";
import type { CompiledGrammar } from "../compiled.js";
import type { Nonterminal } from "../terms.js";

/** A lifting condition on its way down. */
export interface Condition {
  rule: CompiledGrammar["liftRules"][number];
  lifted: Node;
  /** In the rule's path, after the node that holds the condition. */
  dot: Positions;
}

/** A symbol of a derivation, and what it was rewritten to. */
export interface Node {
  symbol: Nonterminal;
  conditions: Condition[];
  form: string;
  /** Its linear dependents, in the order of the sentence. */
  left: Node[];
  right: Node[];
  /** The conditions that end here: their lifted words are its syntactic dependents. */
  traces: Condition[];
}

export function makeNode(symbol: Nonterminal): Node {
  return { symbol, conditions: [], form: "", left: [], right: [], traces: [] };
}

export function inOrder(node: Node): Node[] {
  return [...node.left.flatMap(inOrder), node, ...node.right.flatMap(inOrder)];
}

/**
 * As in the paper: the path with a dot after the part that has been introduced, then the lifted
 * word.
 */
function writeCondition({ rule, lifted, dot }: Condition, isMet: boolean): string {
  const parts = rule.path.type === "sequence" ? rule.path.parts : [rule.path];
  const texts = [...parts.map(writeExpression), writeCategory(lifted.symbol.category)];
  let [current, symbols] = [-1, 0];
  while (symbols < dot[0]) symbols += categoriesIn(parts[++current]).length;
  const part = parts[current];
  const mayGoOn = part.type === "repeat" && part.operator !== "?";
  return texts.toSpliced(isMet ? texts.length : mayGoOn ? current : current + 1, 0, "·").join(" ");
}

/**
 * The sentential forms of the leftmost derivation. A symbol whose condition is met is rewritten to
 * nothing.
 */
export function sententialForms(top: Node): string[] {
  type Part = Node | Condition | string;
  const write = (part: Part): string => {
    if (typeof part === "string") return part;
    if ("rule" in part)
      return `${writeCategory(part.lifted.symbol.category)}{${writeCondition(part, true)}}`;
    const conditions = part.conditions.map((condition) => writeCondition(condition, false));
    return (
      writeCategory(part.symbol.category) +
      (conditions.length > 0 ? `{${conditions.join(", ")}}` : "")
    );
  };
  const form: Part[] = [...top.left, ...top.right, ...top.traces];
  const forms = [form.map(write).join(" ")];
  for (let at = 0; at < form.length; ) {
    const part = form[at];
    if (typeof part === "string") at++;
    else {
      form.splice(
        at,
        1,
        ...("rule" in part ? [] : [...part.left, part.form, ...part.traces, ...part.right]),
      );
      forms.push(form.map(write).join(" "));
    }
  }
  return forms;
}
