/** Edits between two words, where swapping neighbours is one edit. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap =
        a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
          ? rows[i - 2][j - 2] + 1
          : Number.POSITIVE_INFINITY;
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swap,
      );
    }
  }
  return rows[a.length][b.length];
}

/**
 * " Did you mean …?", or nothing if no known word is close. yargs suggests commands but not
 * options.
 */
export function suggest(typed: string, known: readonly string[]): string {
  const cost = (word: string): number =>
    typed.length > 3 && word.startsWith(typed)
      ? 1
      : distance(typed.slice(0, 40).toLowerCase(), word);
  const [best] = known.toSorted((a, b) => cost(a) - cost(b));
  return cost(best) <= Math.max(1, Math.min(3, best.length / 3)) ? ` Did you mean ${best}?` : "";
}
