import { quote, refuse } from "../../base/errors.js";
import type { InputOptions, Source } from "../../engine/run.js";
import type { PlacedSentence } from "../../engine/sentences.js";
import { sentencesOf } from "../../engine/sentences.js";

const REMEDY = "Compare files that hold the same sentences, split into the same words";

/**
 * The same sentence from each input, the first of which is gold. Stops with an error at the first
 * place where they part.
 */
export async function* alignedSentences(
  [gold, ...systems]: readonly Source[],
  options: InputOptions,
  passThrough = true,
): AsyncGenerator<PlacedSentence[]> {
  // Leaving a bad sentence out of one input would part them.
  const reading =
    systems.length === 0 ? options : { format: options.format, encoding: options.encoding };
  const goldName = gold.name ?? "the gold input";
  const others = systems.map((source) => ({
    name: source.name ?? "the system input",
    sentences: sentencesOf(source, reading, passThrough),
  }));
  try {
    for await (const expected of sentencesOf(gold, reading, passThrough)) {
      const all = [expected];
      for (const { name, sentences } of others) {
        const { value: found, done } = await sentences.next();
        if (done) refuseSurplus(expected, name);
        checkWords(expected, found, goldName);
        all.push(found);
      }
      yield all;
    }
    for (const { sentences } of others) {
      const surplus = await sentences.next();
      if (!surplus.done) refuseSurplus(surplus.value, goldName);
    }
  } finally {
    for (const { sentences } of others) await sentences.return(undefined);
  }
}

function refuseSurplus(surplus: PlacedSentence, shorter: string): never {
  const reason =
    `this is sentence ${surplus.position}, ` + `but ${shorter} ends after ${surplus.position - 1}`;
  return refuse("misaligned", reason, REMEDY, surplus.placeOf(1));
}

function checkWords(expected: PlacedSentence, found: PlacedSentence, goldName: string): void {
  const [goldForms, systemForms] = [
    expected.sentence.column("form"),
    found.sentence.column("form"),
  ];
  for (let word = 1; word < Math.max(goldForms.length, systemForms.length); word++) {
    const [wanted, given]: (string | undefined)[] = [goldForms[word], systemForms[word]];
    // Some parsers blank the forms.
    if (
      wanted === given ||
      (wanted &&
        given &&
        (wanted === "_" || given === "_" || wanted.normalize() === given.normalize()))
    )
      continue;
    const show = (form: string | undefined): string =>
      form === undefined ? "missing" : quote(form);
    const goldLine = expected.placeOf(Math.min(word, expected.sentence.size)).line;
    const reason =
      `word ${word} is ${show(given)} here but ${show(wanted)} in ` + `${goldName}:${goldLine}`;
    refuse("misaligned", reason, REMEDY, found.placeOf(Math.min(word, found.sentence.size)));
  }
}
