import { expect, test } from "vitest";
import { Grammar } from "../../src/index.js";
import { headsOf, parseComments, taggedSentence } from "../support/conllu.js";

const induceFrom = (...sentences) => Grammar.induce(sentences.join("").repeat(20));

test("with default options, an adjective is lifted across the verb from its noun", async () => {
  const split = taggedSentence("ADJ Case=Acc 3 amod", "VERB _ 0 root", "NOUN Case=Acc 2 obj");
  const grammar = await induceFrom(split);
  const parsed = await grammar.parse(split);
  expect([parseComments("status", parsed), headsOf(parsed)]).toEqual([["parsed"], ["3 0 2"]]);
  expect(headsOf(await grammar.parse(split, { linear: true }))).toEqual(["2 0 2"]);
  expect(headsOf(await grammar.parse(split, { maxLifts: 0 }))).not.toEqual(["3 0 2"]);
});

test("an adjective between two nouns goes with the one that it agrees with", async () => {
  // Each gender is as frequent as the other in every place, so only agreement can tell.
  const between = (first, adjective, second) =>
    taggedSentence(
      `NOUN Gender=${first} 4 nsubj`,
      `ADJ Gender=${adjective} ${adjective === first ? 1 : 3} amod`,
      `NOUN Gender=${second} 4 obj`,
      "VERB _ 0 root",
    );
  const sentences = [
    between("Fem", "Fem", "Masc"),
    between("Fem", "Masc", "Masc"),
    between("Masc", "Masc", "Fem"),
    between("Masc", "Fem", "Fem"),
  ];
  const grammar = await induceFrom(...sentences);
  expect(headsOf(await grammar.parse(sentences))).toEqual(headsOf(sentences.join("")));
});

test("a word with no features goes with the head whose features attract its relation", async () => {
  // The adverb modifies the plural noun, on whichever side that stands.
  const between = (first, second) =>
    taggedSentence(
      `NOUN Number=${first} 4 nsubj`,
      `ADV _ ${first === "Plur" ? 1 : 3} advmod`,
      `NOUN Number=${second} 4 obj`,
      "VERB _ 0 root",
    );
  const sentences = [between("Plur", "Sing"), between("Sing", "Plur")];
  const grammar = await induceFrom(...sentences);
  expect(headsOf(await grammar.parse(sentences))).toEqual(headsOf(sentences.join("")));
});
