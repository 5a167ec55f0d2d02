/**
 * Which words may move: those with a lift mark, also those whose new arc is non-projective, or any.
 */
export const SCOPES = ["marked", "crossing", "all"] as const;
export type Scope = (typeof SCOPES)[number];
