import { quote, refuse } from "../../base/errors.js";
import type { Source } from "../../engine/run.js";
import type { PlacedSentence } from "../../engine/sentences.js";
import { sentencesOf } from "../../engine/sentences.js";
import type { ReadOptions } from "../../formats/corpus.js";

const REMEDY = "Compare files that hold the same sentences, split into the same words";

/** The sentences of two inputs in pairs. Stops with an error at the first place where they part. */
export async function* alignedSentences(
  gold: Source,
  system: Source,
  { format, encoding }: ReadOptions,
  passThrough = true,
): AsyncGenerator<[PlacedSentence, PlacedSentence]> {
  const [goldName, systemName] = [gold.name ?? "the gold input", system.name ?? "the system input"];
  const systemSentences = sentencesOf(system, { format, encoding }, passThrough);
  try {
    for await (const expected of sentencesOf(gold, { format, encoding }, passThrough)) {
      const { value: found, done } = await systemSentences.next();
      if (done) refuseSurplus(expected, systemName);
      checkWords(expected, found, goldName);
      yield [expected, found];
    }
    const surplus = await systemSentences.next();
    if (!surplus.done) refuseSurplus(surplus.value, goldName);
  } finally {
    await systemSentences.return(undefined);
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
