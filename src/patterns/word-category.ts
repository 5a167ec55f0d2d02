/** The categories of a corpus's words, each made and written once. */

import { Memo } from "../base/memo.js";
import type { TaggedWords } from "../tree/tagged-tree.js";
import type { Category, GrammarTagging } from "./category.js";
import {
  featureOf,
  keepsLemma,
  LEMMA,
  lemmaOf,
  makeCategory,
  TOP_CATEGORY,
  taggedCategory,
  writeCategory,
} from "./category.js";

export interface WordCategory {
  category: Category;
  /** If the category keeps it. */
  lemma: string | undefined;
  /** The category as it is written: whole, without the lemma, and its tag alone. */
  written: string;
  withoutLemma: string;
  tag: string;
}

function describe(category: Category): WordCategory {
  const features = category.features.filter(([name]) => name !== LEMMA);
  return {
    category,
    lemma: featureOf(category, LEMMA),
    written: writeCategory(category),
    withoutLemma: writeCategory({ ...category, features }),
    tag: writeCategory(makeCategory(category.tag)),
  };
}

const OF_TOP = describe(TOP_CATEGORY);
const BY_CELLS = new Memo<WordCategory>();
const AS_DEPENDENT = new Memo<string>();

/** With TOP in slot 0. */
export function wordCategories(words: TaggedWords, tagging: GrammarTagging): WordCategory[] {
  return words.forms.map((_, word) => {
    if (word === 0) return OF_TOP;
    const lemma = keepsLemma(words, word, tagging) ? lemmaOf(words, word) : undefined;
    const node = BY_CELLS.at(tagging).at(words[tagging.tag][word]).at(words.feats[word]).at(lemma);
    node.value ??= describe(taggedCategory(words, word, tagging));
    return node.value;
  });
}

/** Writes `obj:_`, `obj:NOUN` or `obj:NOUN[lemma=it]`. */
export function writeDependent(relation: string, tag?: Category["tag"], lemma?: string): string {
  const node = AS_DEPENDENT.at(relation).at(tag).at(lemma);
  node.value ??= writeCategory(
    makeCategory(tag, lemma === undefined ? [] : [[LEMMA, lemma]], relation),
  );
  return node.value;
}
