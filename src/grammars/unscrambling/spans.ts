import type { Side } from "../formalism.js";
import type { Movement } from "./conditions.js";

/** The words of a phrase. Positions count from 0 and lie between words, as in the paper. */
export interface Extent {
  /** Bit i stands for the word after position i. */
  bits: bigint;
  /** The start and the end of each unbroken run of words, left to right. */
  runs: readonly number[];
  size: number;
  /** The head, from 1. */
  word: number;
  /** The compact core: the run that holds the head. */
  start: number;
  end: number;
}

export function extentOfWord(word: number): Extent {
  return {
    bits: 1n << BigInt(word - 1),
    runs: [word - 1, word],
    size: 1,
    word,
    start: word - 1,
    end: word,
  };
}

/** The two must not overlap. */
export function joinExtents(head: Extent, dependent: Extent): Extent {
  const bounds = [...head.runs, ...dependent.runs].sort((a, b) => a - b);
  // Where two runs touch, the end of one is the start of the other.
  const runs = bounds.filter((bound, at) => bound !== bounds[at - 1] && bound !== bounds[at + 1]);
  const { word } = head;
  const end = runs.findIndex((bound) => bound >= word);
  return {
    bits: head.bits | dependent.bits,
    runs,
    size: head.size + dependent.size,
    word,
    start: runs[end - 1],
    end: runs[end],
  };
}

export function holesIn({ runs }: Extent): number {
  return runs.length / 2 - 1;
}

/** A dependent is in place if its core touches the head's on the canonical side. */
export function movementOf(head: Extent, dependent: Extent, side: Side): Movement {
  const offset = side === "right" ? dependent.start - head.end : dependent.end - head.start;
  return offset === 0 ? "no" : offset > 0 ? "right" : "left";
}
