import { InputError, type Place, problemOf } from "../base/errors.js";
import { oneOf } from "../base/option-checks.js";
import { openCorpus } from "../formats/corpus.js";
import type { Sentence } from "../formats/sentence.js";
import { errorInSource, type InputOptions, inSource, type Source } from "./run.js";
import { ERROR_POLICIES } from "./task.js";

export interface PlacedSentence {
  sentence: Sentence;
  /** In the file, from 1. */
  position: number;
  placeOf(word: number): Place;
  /** Runs `read`, which decodes cells, and places any error that it throws. */
  decode<T>(read: () => T): T;
}

/**
 * The sound sentences of an input one by one, for work that cannot be split into blocks. Each is
 * valid until the next is asked for.
 */
export async function* sentencesOf(
  source: Source,
  options: InputOptions,
  passThrough: boolean,
): AsyncGenerator<PlacedSentence> {
  const onError = oneOf("onError", options.onError, ERROR_POLICIES);
  let linesBefore = 0;
  let position = 0;
  try {
    for await (const block of (await openCorpus(source.chunks, options, passThrough)).blocks) {
      const sentences: Sentence[] = [];
      const { lines } = block.read((sentence) => sentences.push(sentence));
      const offset = linesBefore;
      for (const sentence of sentences) {
        position++;
        if (sentence.problem && onError === "fail")
          throw new InputError(sentence.locate(sentence.problem));
        if (sentence.problem) {
          options.onProblem?.(
            new InputError(inSource(sentence.locate(sentence.problem), source, offset)),
          );
          continue;
        }
        yield {
          sentence,
          position,
          placeOf: (word) => ({
            file: source.name,
            line: offset + sentence.lineOf(word),
            sentenceId: sentence.id,
          }),
          decode(read) {
            try {
              return read();
            } catch (error) {
              throw error instanceof InputError
                ? new InputError(inSource(sentence.locate(problemOf(error)), source, offset))
                : error;
            }
          },
        };
      }
      linesBefore += lines;
    }
  } catch (error) {
    throw errorInSource(error, source, linesBefore);
  }
}
