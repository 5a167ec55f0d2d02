/** Finds the tokens of a gold sentence that a system has left out of its text. */

/** The search takes time quadratic in the tokens. A longer sentence must match as it is. */
const MOST_TOKENS = 500;

/**
 * The places of the dropped tokens; undefined if the system has another text. `text` is the
 * system's from where the sentence should start, without spaces. `sentenceEnds` and `tokenEnds`
 * are offsets in it.
 *
 * The tokens that remain must spell the start of `text`. Of the ways to do so, one that ends with a
 * system sentence goes first, then the one that spells most. At most half may be dropped, so that
 * the wrong file is an error and no score.
 */
export function droppedTokens(
  tokens: readonly string[],
  text: string,
  {
    sentenceEnds,
    tokenEnds,
  }: { sentenceEnds: ReadonlySet<number>; tokenEnds: ReadonlySet<number> },
): number[] | undefined {
  if (text.startsWith(tokens.join(""))) return [];
  if (tokens.length > MOST_TOKENS) return undefined;
  const most = Math.max(1, tokens.length >> 1);
  // For each offset that the tokens so far can reach: the fewest drops that reach it.
  let reached = new Map<number, number[]>([[0, []]]);
  for (const [place, token] of tokens.entries()) {
    const next = new Map<number, number[]>();
    const offer = (offset: number, dropped: number[]): void => {
      if (dropped.length < (next.get(offset)?.length ?? most + 1)) next.set(offset, dropped);
    };
    for (const [offset, dropped] of reached) {
      if (text.startsWith(token, offset)) offer(offset + token.length, dropped);
      if (offset === 0 || tokenEnds.has(offset)) offer(offset, [...dropped, place]);
    }
    reached = next;
  }
  const ends = [...reached.keys()].sort((a, b) => b - a);
  return reached.get(ends.find((end) => sentenceEnds.has(end)) ?? ends[0]);
}
