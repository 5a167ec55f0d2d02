/**
 * The ways in which files number their heads. Inside the program, words count from 1 and a root has
 * head 0.
 */
import type { Problem } from "../base/errors.js";
import { HEAD_BELOW_RANGE } from "./sentence.js";

export interface Numbering {
  name: string;
  /** In a message. */
  description: string;
  /** The number of a sentence's first word. */
  first: 0 | 1;
  /**
   * What a root has for its head: 0, its own number or -1. Offsets count from the word itself, and
   * a root has 0.
   */
  root: "zero" | "self" | "minus" | "offset";
  /** Each sentence starts with a row for the artificial root, which is no word. */
  hasRootRow?: true;
  /** An offset to the right is written with "+". */
  hasPlusSigns?: true;
}

const NUMBERINGS = [
  { name: "from-1", first: 1, root: "zero", description: "counted from 1, with 0 for the root" },
  {
    name: "root-row",
    first: 1,
    root: "zero",
    hasRootRow: true,
    description: "counted from 1, after a row for the root",
  },
  {
    name: "from-1-self",
    first: 1,
    root: "self",
    description: "counted from 1, the root its own head",
  },
  {
    name: "from-1-minus",
    first: 1,
    root: "minus",
    description: "counted from 1, with -1 for the root",
  },
  {
    name: "from-0-self",
    first: 0,
    root: "self",
    description: "counted from 0, the root its own head",
  },
  {
    name: "from-0-minus",
    first: 0,
    root: "minus",
    description: "counted from 0, with -1 for the root",
  },
  { name: "offsets", first: 1, root: "offset", description: "offsets from each word" },
] as const satisfies Numbering[];

export const USUAL_NUMBERING: Numbering = NUMBERINGS[0];

export type NumberingName = "auto" | "from-0" | (typeof NUMBERINGS)[number]["name"];
export const NUMBERING_NAMES: readonly NumberingName[] = [
  "auto",
  "from-0",
  ...NUMBERINGS.map(({ name }) => name),
];

/** `from-0` leaves it to the evidence how a root is written. */
export function numberingsNamed(name: NumberingName): readonly Numbering[] {
  return NUMBERINGS.filter(
    (one) => name === "auto" || one.name === name || (name === "from-0" && one.first === 0),
  );
}

/**
 * A head as the program counts it. Where the numbers run on through a document, `skipped` is how
 * many belong to earlier sentences.
 */
export function readHead(
  { first, root }: Numbering,
  stored: number,
  word: number,
  skipped: number,
): number {
  if (stored === (root === "minus" ? -1 : 0) && root !== "self") return 0;
  const head = root === "offset" ? word + stored : stored - skipped - first + 1;
  if (root === "self" && head === word) return 0;
  return head < 1 ? HEAD_BELOW_RANGE : head;
}

export function writeHead(
  { first, root, hasPlusSigns }: Numbering,
  head: number,
  word: number,
  skipped: number,
): string {
  if (head === 0 && root !== "self") return root === "minus" ? "-1" : "0";
  if (root === "offset") return `${hasPlusSigns && head > word ? "+" : ""}${head - word}`;
  return String((head || word) + skipped + first - 1);
}

export function headBelowRange(word: number, stored: number): Problem {
  const remedy =
    "Give it a word of the sentence; or say how the file numbers its heads, with --numbering";
  return {
    code: "bad-head",
    word,
    reason: `word ${word} has head ${stored}, which is out of range`,
    remedy,
  };
}
