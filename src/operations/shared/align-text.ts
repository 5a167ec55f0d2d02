/** Reads two inputs that hold the same text in other tokens or sentences. */

import type { Comparison } from "../../analysis/evaluation.js";
import type { PlacedWord } from "../../analysis/word-alignment.js";
import { alignWords } from "../../analysis/word-alignment.js";
import type { Place } from "../../base/errors.js";
import { quote, refuse } from "../../base/errors.js";
import type { Source } from "../../engine/run.js";
import type { PlacedSentence } from "../../engine/sentences.js";
import { sentencesOf } from "../../engine/sentences.js";
import { surfaceTokens } from "../../formats/conllu-writer.js";
import type { Sentence } from "../../formats/sentence.js";
import { HEAD_BELOW_RANGE } from "../../formats/sentence.js";
import type { TaggedWords } from "../../tree/tagged-tree.js";
import type { PairOptions } from "./align.js";
import { readingOptions, systemSentencesOf } from "./align.js";

/** Whole sentences of one input, as one forest. */
class Stretch {
  readonly words: PlacedWord[] = [];
  readonly tagged = { forms: [""], lemmas: [""], upos: [""], xpos: [""], feats: [""] };
  readonly tree = { heads: [0], relations: [""] };
  /** Its characters without spaces, and where each sentence starts in them. */
  text = "";
  readonly places: { start: number; place: Place }[] = [];

  add({ sentence, placeOf, decode }: PlacedSentence): void {
    const before = this.words.length;
    const lines = decode(() => sentence.conlluLines());
    this.places.push({ start: this.text.length, place: placeOf(1) });
    const words = lines.flatMap((line) =>
      typeof line !== "string" && line.word ? [line.cells] : [],
    );
    for (const [id, form] of surfaceTokens(lines)) {
      const [first, last = first] = id.split("-").map(Number);
      const start = this.text.length;
      const own = form.replace(/\p{Zs}/gu, "");
      this.text += own;
      const isPart = id.includes("-");
      for (const cells of words.slice(first - 1, last))
        this.words.push({ form: isPart ? cells[1] : own, start, end: this.text.length, isPart });
    }
    if (this.words.length !== before + sentence.size)
      refuse("bad-line", "the multiword tokens overlap", "Give each word at most one", placeOf(1));
    const tree = decode(() => sentence.tree());
    for (let word = 1; word <= sentence.size; word++) {
      const head = sentence.heads[word];
      this.tree.heads.push(
        head === 0 ? 0 : head < 0 || head > sentence.size ? HEAD_BELOW_RANGE : before + head,
      );
      this.tree.relations.push(tree.relations[word]);
      for (const column of Object.keys(this.tagged) as (keyof TaggedWords)[])
        this.tagged[column].push(tree[column][word]);
    }
  }
}

export interface AlignedStretch extends Comparison {
  goldWords: TaggedWords;
}

/**
 * The shortest stretches at whose ends both inputs end a sentence. `onSentence` sees each sentence
 * of either.
 */
export async function* alignedStretches(
  sources: readonly Source[],
  options: PairOptions,
  onSentence: (sentence: Sentence, isGold: boolean) => void,
): AsyncGenerator<AlignedStretch> {
  const readers = [
    sentencesOf(sources[0], readingOptions(options, 0), { passThrough: true }),
    systemSentencesOf(sources[1], options, true),
  ];
  try {
    for (;;) {
      const stretches = [new Stretch(), new Stretch()];
      const [gold, system] = stretches;
      let compared = 0;
      do {
        const side = gold.text.length <= system.text.length ? 0 : 1;
        const { value: next, done } = await readers[side].next();
        if (done && gold.text === "") {
          const surplus = await readers[1].next();
          if (surplus.done) return;
          system.add(surplus.value);
        } else if (!done) {
          if (side === 0 && !next.sentence.parsed)
            refuse(
              "bad-format",
              "this gold sentence has no tree",
              "Remove it from both files",
              next.placeOf(1),
            );
          onSentence(next.sentence, side === 0);
          stretches[side].add(next);
        }
        while (compared < gold.text.length && gold.text[compared] === system.text[compared])
          compared++;
        if (done || compared < Math.min(gold.text.length, system.text.length))
          refuseOtherText(gold, system, compared, sources[0].name);
      } while (gold.text.length !== system.text.length);
      const partners = [
        0,
        ...alignWords(gold.words, system.words).map((index) => (index < 0 ? -1 : index + 1)),
      ];
      yield {
        gold: gold.tree,
        system: system.tree,
        partners,
        goldWords: gold.tagged,
        sentences: { gold: gold.places.length, system: system.places.length },
      };
    }
  } finally {
    for (const reader of readers) await reader.return(undefined);
  }
}

function refuseOtherText(
  gold: Stretch,
  system: Stretch,
  at: number,
  goldName = "the gold input",
): never {
  const [wanted, given] = [gold, system].map(({ text }) =>
    at < text.length ? quote(text.slice(at, at + 20)) : "nothing",
  );
  const [goldPlace, systemPlace] = [gold, system].map(
    ({ places }) => places.findLast(({ start }) => start <= at)?.place,
  );
  const reason =
    `the texts part: the system has ${given} where ` +
    `${goldName}${goldPlace ? `:${goldPlace.line}` : ""} has ${wanted}`;
  return refuse(
    "misaligned",
    reason,
    "Even with --align, the two must have the same characters apart from spaces",
    systemPlace ?? goldPlace,
  );
}
