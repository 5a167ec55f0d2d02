import { sum } from "./counts.js";

// Samples in saved counts and seeded output depend on these numbers, so they must not change.
/** The multipliers of the SplitMix32 finalizer. */
const MIX_FIRST = 0x21f0aaad;
const MIX_SECOND = 0x735a2d97;
/** 2³² over the golden ratio: a step that visits every state before it repeats. */
const GOLDEN_STEP = 0x9e3779b9;
/** The two halves of `hashText`: FNV-1a, and a hash with MurmurHash's constants. */
const FNV_START = 0x811c9dc5;
const FNV_PRIME = 0x01000193;
const MURMUR_START = 0x1b873593;
const MURMUR_MULTIPLIER = 0x5bd1e995;

/** `hashText` stays below this, so that every hash is an exact number. */
export const HASH_RANGE = 2 ** 52;

/** Spreads each bit of a 32-bit number over all the others. */
export function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), MIX_FIRST);
  bits = Math.imul(bits ^ (bits >>> 15), MIX_SECOND);
  return (bits ^ (bits >>> 15)) >>> 0;
}

/** A 32-bit hash with a sign, as typed arrays and `Math.imul` have it. */
export function shortHash(text: string): number {
  let hash = FNV_START;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  return mix(hash) | 0;
}

/** A 52-bit hash, to sample sentences by their content rather than by their place. */
export function hashText(text: string): number {
  let [high, low] = [FNV_START, MURMUR_START];
  for (let at = 0; at < text.length; at++) {
    high = Math.imul(high ^ text.charCodeAt(at), FNV_PRIME);
    low = Math.imul(low ^ text.charCodeAt(at), MURMUR_MULTIPLIER) ^ (low >>> 13);
  }
  return (mix(high) >>> 12) * 2 ** 32 + mix(low);
}

/** The same numbers for the same seed, on every machine. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = mix(seed | 0);
  }

  /** From 0 up to 1. */
  next(): number {
    this.#state = (this.#state + GOLDEN_STEP) | 0;
    return mix(this.#state) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** Undefined if there is nothing to pick. */
  pick<T>(items: readonly T[], weightOf?: (item: T) => number): T | undefined {
    if (!weightOf) return items[Math.floor(this.next() * items.length)];
    const weights = items.map(weightOf);
    let left = this.next() * sum(weights);
    return items.find((_, index) => {
      left -= weights[index];
      return left < 0;
    });
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = items.slice();
    for (let i = result.length - 1; i > 0; i--) {
      const j = Math.floor(this.next() * (i + 1));
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }
}
