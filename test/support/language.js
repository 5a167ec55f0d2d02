// A made-up language with cases and free word order, in which an adjective may stray from its noun.
import { seededRandom } from "./random.js";

const CASES = { nsubj: "Nom", obj: "Acc", obl: "Abl" };

function drawSentence(random) {
  const word = (stem, upos, feats, head, relation) => {
    const lemma = `${stem}${random.below(30)}`;
    return { form: lemma + feats.slice(5, 8), lemma, upos, feats, head, relation };
  };
  const verb = word("v", "VERB", "VerbForm=Fin", undefined, "root");
  const phrases = [[verb]];
  const insert = (phrase) => phrases.splice(random.below(phrases.length + 1), 0, phrase);
  for (const [relation, grammaticalCase] of Object.entries(CASES)) {
    if (random.chance(0.15)) continue;
    const feats = `Case=${grammaticalCase}|Number=${random.pick(["Sing", "Plur"])}`;
    const phrase = [word("n", "NOUN", feats, verb, relation)];
    const adjective = word("a", "ADJ", feats, phrase[0], "amod");
    if (random.chance(0.35)) insert([adjective]);
    else if (random.chance(0.5)) phrase.unshift(adjective);
    insert(phrase);
  }
  const words = [
    ...phrases.flat(),
    { ...word("", "PUNCT", "_", verb, "punct"), form: ".", lemma: "." },
  ];
  const lines = words.map(({ form, lemma, upos, feats, head, relation }, index) =>
    [index + 1, form, lemma, upos, "_", feats, words.indexOf(head) + 1, relation, "_", "_"].join(
      "\t",
    ),
  );
  return `${lines.join("\n")}\n\n`;
}

export function drawTreebank(seed, sentences) {
  const random = seededRandom(seed);
  return Array.from({ length: sentences }, () => drawSentence(random)).join("");
}

/** Changes the cells of each word. `change` gets them and the sentence's rows. */
export function withCells(conllu, change) {
  return conllu.replace(/(?:.+\n)+/g, (sentence) => {
    const rows = sentence
      .trimEnd()
      .split("\n")
      .map((line) => line.split("\t"));
    return rows.map((cells) => `${change(cells, rows).join("\t")}\n`).join("");
  });
}

/** Each adjective goes with a noun at random, which can be remembered but not predicted. */
export function withArbitraryAdjectives(conllu) {
  return withCells(conllu, (cells, rows) => {
    const nouns = rows.filter((row) => row[3] === "NOUN");
    if (cells[3] !== "ADJ" || nouns.length === 0) return cells;
    const drawn = (cells[2].slice(1) * 7 + nouns[0][2].slice(1) * 13) % 31;
    return cells.with(6, nouns[drawn % nouns.length][0]);
  });
}
