/** A second input that has one entry for each sentence of the main one, in the same order. */

export interface Companion<Entry = unknown> {
  /** What messages call it. */
  name: string;
  /** Plain data, since they go to other threads with their sentences. */
  entries: AsyncGenerator<Entry>;
  /** Throws the error for an entry that is left over after this many sentences of the input. */
  refuseSurplus(entry: Entry, sentences: number, input: string | undefined): never;
}

/** The next entries; fewer if the companion ends first. */
export async function takeEntries<Entry>(
  { entries }: Companion<Entry>,
  count: number,
): Promise<Entry[]> {
  const taken: Entry[] = [];
  while (taken.length < count) {
    const next = await entries.next();
    if (next.done) break;
    taken.push(next.value);
  }
  return taken;
}

export async function expectEnd<Entry>(
  companion: Companion<Entry>,
  sentences: number,
  input: string | undefined,
): Promise<void> {
  for (const entry of await takeEntries(companion, 1))
    companion.refuseSurplus(entry, sentences, input);
}
