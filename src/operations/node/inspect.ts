/** What another program needs to know of a file, so that it need not read treebanks itself. */

import { findInput, readInput } from "../../engine/node/input.js";
import type { InputOptions } from "../../engine/run.js";
import { errorInSource, openSource } from "../../engine/run.js";
import { sentencesOf } from "../../engine/sentences.js";

/** What each later shard of the file must start with. Undefined if the file cannot be cut. */
export async function shardHeaderOf(
  path: string,
  options: InputOptions,
): Promise<string | undefined> {
  const source = readInput(findInput(path));
  const chunks = source.chunks[Symbol.asyncIterator]();
  try {
    const { layout, utf16 } = await openSource(
      { ...source, chunks: { [Symbol.asyncIterator]: () => chunks } },
      options,
      { passThrough: true },
    );
    return utf16 ? undefined : layout.shardHeader;
  } catch (error) {
    throw errorInSource(error, source, 0);
  } finally {
    await chunks.return?.();
  }
}

/** The forms of each sentence, for a parser to start from. */
export async function formsOf(
  path: string,
  options: InputOptions,
): Promise<{ id: string | undefined; forms: string[] }[]> {
  const sentences = [];
  for await (const { sentence, decode } of sentencesOf(readInput(findInput(path)), options, {
    isPredicted: true,
    passThrough: false,
  })) {
    sentences.push(decode(() => ({ id: sentence.id, forms: sentence.column("form").slice(1) })));
  }
  return sentences;
}
