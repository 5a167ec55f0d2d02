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

/** The known word that is most like the typed one, and whether a slip of the hand could part them. */
export function nearest(
  typed: string,
  known: readonly string[],
): { word: string | undefined; isClose: boolean; edits: number } {
  const start = typed.slice(0, 40).toLowerCase();
  const costs = known.map((word) =>
    typed.length > 3 && word.startsWith(typed)
      ? 1
      : distance(start, word.slice(0, 40).toLowerCase()),
  );
  const least = costs.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const word = known[costs.indexOf(least)];
  return {
    word,
    edits: least,
    isClose: least <= Math.max(1, Math.min(3, (word?.length ?? 0) / 3)),
  };
}

/** " Did you mean …?", or nothing. yargs suggests commands but not options. */
export function suggest(typed: string, known: readonly string[]): string {
  const { word, isClose } = nearest(typed, known);
  return isClose ? ` Did you mean ${word}?` : "";
}
