import { InputError, refuse } from "../../base/errors.js";
import type { Block } from "../block.js";
import { ByteQueue } from "../bytes/buffers.js";
import { bomLength, countLineEnds } from "../bytes/bytes.js";
import type { Codec } from "../bytes/codec.js";
import { MAX_SENTENCE_BYTES, SENTENCE_TOO_LONG } from "../bytes/limits.js";
import type { JsonDialect } from "./detect.js";
import { JsonReader } from "./reader.js";
import { JsonSentence } from "./sentence.js";
import { Tape } from "./tape.js";
import { findInDocument, findSentences } from "./tool-records.js";

/** Up to here, the bytes are scanned after every chunk. */
const EAGER_BYTES = 1 << 16;

/**
 * Cuts JSON or JSON Lines into blocks. Each block must be dealt with before the next is asked for.
 * The line of an error counts from the last cut.
 */
export async function* jsonBlocks(
  chunks: AsyncIterable<Uint8Array>,
  codec: Codec,
  { keys, isDocument, ...counting }: JsonDialect,
): AsyncGenerator<Block> {
  const queue = new ByteQueue();
  const tape = new Tape(codec, keys);
  const reader = new JsonReader(tape, isDocument ? findInDocument : findSentences);
  let isFirst = true;
  let sentences = 0;
  /** Bytes at the start of the queue that went with a removed sentence. */
  let removed = 0;

  function* cut(complete: boolean): Generator<Block> {
    const problem = reader.read(queue.bytes, isFirst ? bomLength(queue.bytes) : 0, complete);
    const { records, settled, strayLines } = reader;
    const offset = Math.min(removed, settled);
    const taken = queue.take(settled);
    const lines = countLineEnds(taken);
    sentences += records.length;
    isFirst &&= settled === 0;
    if (settled > 0) {
      const read: Block["read"] = (visit) => {
        for (const record of records) visit(new JsonSentence(record, tape, offset, counting));
        return { lines, passedSentences: 0, passedWords: 0, strayLines };
      };
      yield { bytes: taken.subarray(offset), read };
    }
    removed = Math.max(0, removed - settled, reader.removedUpTo - settled);
    if (problem) throw new InputError({ ...problem, line: (problem.line ?? 1) - lines });
  }

  // Waiting for twice the bytes after a scan that settled little keeps one huge sentence from
  // taking quadratic time.
  let scanAt = 0;
  for await (const chunk of chunks) {
    queue.append(chunk);
    if (queue.length < scanAt) continue;
    yield* cut(false);
    if (queue.length > MAX_SENTENCE_BYTES) throw new InputError({ ...SENTENCE_TOO_LONG, line: 1 });
    scanAt = queue.length < EAGER_BYTES ? 0 : Math.min(2 * queue.length, MAX_SENTENCE_BYTES + 1);
  }
  yield* cut(true);
  if (sentences === 0 && reader.sawContent) {
    const remedy =
      'Give lists of words with "id", "head" and "deprel", ' +
      'or records with the arrays "tokens", "head" and "deprel"; ' +
      "or name other keys with --columns. From pandas, use a plain to_json()";
    refuse("bad-format", "the JSON holds no sentence", remedy);
  }
}
