import { oneOf } from "../base/option-checks.js";

/** In each list the default comes first. */
export const SCHEMES = ["exact", "head", "path", "head+path", "baseline"] as const;
export const ORDERS = ["minimal", "shortest", "deepest", "spacy"] as const;
export const NOTATIONS = ["malt", "spacy", "misc"] as const;
export const COVERED_ROOTS = ["none", "ignore", "left", "right", "head"] as const;

export type Scheme = (typeof SCHEMES)[number];

/**
 * What each scheme writes: that a word was lifted, its head's relation, the lifting path, the
 * head's rank.
 */
export const SCHEME_RECORDS: Record<
  Scheme,
  { lift: boolean; head: boolean; path: boolean; rank: boolean }
> = {
  exact: { lift: true, head: true, path: false, rank: true },
  head: { lift: true, head: true, path: false, rank: false },
  path: { lift: true, head: false, path: true, rank: false },
  "head+path": { lift: true, head: true, path: true, rank: false },
  baseline: { lift: false, head: false, path: false, rank: false },
};

/**
 * For training a parser. It parsed as well as any other (docs/benchmarks.md), and it alone is
 * lossless.
 */
export const RECOMMENDED_SCHEME: Scheme = "exact";

/** How to lift, and how to record the lifts. */
export interface Encoding {
  scheme: Scheme;
  order: (typeof ORDERS)[number];
  notation: (typeof NOTATIONS)[number];
  coveredRoot: (typeof COVERED_ROOTS)[number];
}

export type EncodingOptions = { [Name in keyof Encoding]?: Encoding[Name] | undefined };

export function resolveEncoding(options: EncodingOptions): Encoding {
  return {
    scheme: oneOf("scheme", options.scheme, SCHEMES),
    order: oneOf("order", options.order, ORDERS),
    notation: oneOf("notation", options.notation, NOTATIONS),
    coveredRoot: oneOf("coveredRoot", options.coveredRoot, COVERED_ROOTS),
  };
}
