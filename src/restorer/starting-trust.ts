import { DEFAULT_TRUST } from "./default-trust.js";
import type { StoredTrust } from "./trust.js";

const labels = { evidence: { own: 2, model: 0.5 }, relations: {} };
const one = { ...DEFAULT_TRUST, labels, pruning: { behind: 1.5, lead: 1.5 } };
export const STARTING_TRUST: Record<"trees" | "labels" | "heads", StoredTrust> = {
  trees: one,
  labels: one,
  heads: one,
};
