/** The notation of LP rules: conditions on two daughters, A and B, and their mother C. */
import type { Category } from "../../patterns/category.js";
import type { NotationReader } from "../../patterns/notation-reader.js";
import { readSide } from "../file/reader.js";
import type { Side } from "../formalism.js";

export type NodeName = "A" | "B" | "C";
export type Movement = Side | "no";

export const MEASURES = [
  "start",
  "end",
  "xstart",
  "xend",
  "position",
  "size",
  "holes",
  "needs",
] as const;
export type Measure = (typeof MEASURES)[number];
export const FLAGS = ["compact", "final", "head", "moved"];
const TEXTS = ["phon", "before", "after"] as const;
/** Longer signs first. */
const COMPARISONS = ["<=", ">=", "!=", "<", ">", "="] as const;
export type Comparison = (typeof COMPARISONS)[number];
const DEEPEST = 50;

export type Term = number | { measure: Measure; node: NodeName };

export type Condition =
  | { type: "and" | "or"; parts: Condition[] }
  | { type: "not"; part: Condition }
  | { type: "is"; node: NodeName; pattern: Category }
  /** One of FLAGS, or a feature with the value +. */
  | { type: "flag"; node: NodeName; name: string }
  | { type: "moved"; node: NodeName; direction: Side }
  | { type: "text"; node: NodeName; which: (typeof TEXTS)[number]; text: string }
  | { type: "compare"; comparison: Comparison; left: Term; right: Term };

const EXAMPLE = "lp +wh@A and -wh@B -> start@A < start@B";

export function flagsIn(condition: Condition): string[] {
  if (condition.type === "flag") return [condition.name];
  if (condition.type === "not") return flagsIn(condition.part);
  return "parts" in condition ? condition.parts.flatMap(flagsIn) : [];
}

/** `IF -> THEN`, or a condition that must always hold. */
export function readLpRule(reader: NotationReader): Condition {
  const first = readChoice(reader, 0);
  if (!reader.accept("->")) return first;
  return { type: "or", parts: [{ type: "not", part: first }, readChoice(reader, 0)] };
}

function readChoice(reader: NotationReader, depth: number): Condition {
  const joined = (type: "and" | "or", readPart: () => Condition): Condition => {
    const parts = [readPart()];
    while (reader.acceptWord(type)) parts.push(readPart());
    return parts.length === 1 ? parts[0] : { type, parts };
  };
  return joined("or", () => joined("and", () => readSimple(reader, depth)));
}

function readNodeName(reader: NotationReader): NodeName | undefined {
  return (["A", "B", "C"] as const).find((name) => reader.acceptWord(name));
}

/** The "@A" after a name. */
function readOwner(reader: NotationReader, ofDaughtersOnly = false): NodeName {
  reader.expect("@", `Say whose it is, as in "${EXAMPLE}"`);
  const start = reader.position;
  const node =
    readNodeName(reader) ??
    reader.expected("A, B or C", `Put a space after the letter, as in "${EXAMPLE}"`);
  if (node === "C" && ofDaughtersOnly)
    reader.fail("only a daughter is moved or is the head", "Ask it of A or B", start);
  return node;
}

function readSimple(reader: NotationReader, depth: number): Condition {
  if (depth > DEEPEST)
    reader.fail(`conditions are nested past the limit of ${DEEPEST}`, "Simplify the rule");
  if (reader.acceptWord("not")) return { type: "not", part: readSimple(reader, depth + 1) };
  if (reader.accept("(")) {
    const inside = readChoice(reader, depth + 1);
    reader.expect(")", 'Close the group, and join conditions with "and" or "or"');
    return inside;
  }
  const sign = !reader.sees("->") && ["+", "-"].find((one) => reader.accept(one));
  if (sign) {
    const name = reader.name("a feature's name");
    const flag: Condition = {
      type: "flag",
      name,
      node: readOwner(reader, name === "moved" || name === "head"),
    };
    return sign === "+" ? flag : { type: "not", part: flag };
  }
  const node = readNodeName(reader);
  if (node) {
    if (!reader.acceptWord("is")) reader.expected('"is"', 'Write it like "A is nsubj:N"');
    return { type: "is", node, pattern: reader.category() };
  }
  if (reader.acceptWord("moved")) {
    const owner = readOwner(reader, true);
    reader.expect("=", 'Write "moved@A = left", or +moved@A for either way');
    return { type: "moved", node: owner, direction: readSide(reader, "moved@A = left") };
  }
  const which = TEXTS.find((name) => reader.acceptWord(name));
  if (which) {
    const owner = readOwner(reader);
    reader.expect("=", `Write it like ${which}@A = more`);
    return { type: "text", node: owner, which, text: reader.name("a word") };
  }
  const left = readTerm(reader);
  const comparison =
    COMPARISONS.find((one) => reader.accept(one)) ??
    reader.expected("a comparison", `Use one of ${COMPARISONS.join(" ")}`);
  return { type: "compare", comparison, left, right: readTerm(reader) };
}

function readTerm(reader: NotationReader): Term {
  const measure = MEASURES.find((name) => reader.acceptWord(name));
  if (measure) return { measure, node: readOwner(reader) };
  const digits = /^\d{1,9}/.exec(reader.rest)?.[0];
  return digits && reader.acceptWord(digits)
    ? Number(digits)
    : reader.expected(
        "a condition",
        `Write it like "${EXAMPLE}". Numbers come from ${MEASURES.join(", ")}`,
      );
}
