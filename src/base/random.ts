import { sum } from "./counts.js";

function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

/** A 52-bit hash, to sample sentences by their content rather than by their place. */
export function hashText(text: string): number {
  let [high, low] = [0x811c9dc5, 0x1b873593];
  for (let at = 0; at < text.length; at++) {
    high = Math.imul(high ^ text.charCodeAt(at), 0x01000193);
    low = Math.imul(low ^ text.charCodeAt(at), 0x5bd1e995) ^ (low >>> 13);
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
    this.#state = (this.#state + 0x9e3779b9) | 0;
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
