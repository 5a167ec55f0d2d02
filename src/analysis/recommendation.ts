import type { Stats } from "./stats.js";

/** Beyond this, a scheme's losses are small beside any parser's own errors on these arcs. */
export const ENOUGH_RECOVERY = 95;

/** The scheme with the fewest labels among those that recover enough. `exact` always does. */
export function recommendScheme({ schemes }: Stats): Stats["schemes"][number] {
  return schemes
    .filter(({ recoveredPercent }) => (recoveredPercent ?? 100) >= ENOUGH_RECOVERY)
    .reduce((best, other) => (other.labels < best.labels ? other : best));
}
