/**
 * What the model sees of an arc among the other arcs of a tree. The templates are part of the rule
 * file's format.
 */

import { distanceClass } from "./arc-features.js";
import type { Draft } from "./draft.js";
import type { FeatureList } from "./hashed-weights.js";
import { numberLinks, Templates } from "./templates.js";
import type { Words } from "./words.js";

/**
 * `label` is the likeliest label of the arc, and `headLabel` the head's own. `grandparent` is the
 * tag of the head's head, and `grandSide` its side. `twins` counts the head's other dependents with
 * that label. `inner` is the label of the next sibling towards the head, and `outer` that of the
 * next one outwards. `strangers` counts the words that make the arc non-projective, and `crossed`
 * the arcs that it crosses. `cycle` says whether the head is a child or a lower descendant of the
 * dependent. `first` and `headFirst` are the lemma of each word's leftmost dependent, and
 * `firstLabel` and `headFirstLabel` its label. `child` and `sibling` are the labels of each
 * dependent of the two words in turn.
 */
const LINK = numberLinks(
  "label",
  "side",
  "distance",
  "agreement",
  "headLabel",
  "grandparent",
  "grandSide",
  "twins",
  "inner",
  "innerTag",
  "outer",
  "strangers",
  "crossed",
  "cycle",
  "first",
  "firstLabel",
  "headFirst",
  "headFirstLabel",
  "child",
  "sibling",
  "siblingSide",
);

const TEMPLATES = new Templates(
  `label, label side headLabel, d.tag h.tag headLabel, label h.tag grandparent,
  label side grandSide, label twins, d.class h.tag twins, label inner side, d.tag h.tag innerTag \
side,
  label outer side, strangers, crossed, label strangers side, d.tag h.tag crossed side,
  d.class strangers agreement, crossed distance, label crossed, cycle, cycle d.tag h.tag, label \
cycle headLabel,
  label first h.tag side, label firstLabel headFirstLabel, d.tag h.lemma first, d.class headFirst \
side,
  label first headFirst, label h.lemma, label agreement, label distance`,
  LINK,
);
const CHILD_TEMPLATES = new Templates("label child, d.tag h.tag child side", LINK);
const SIBLING_TEMPLATES = new Templates("label sibling, label h.tag sibling siblingSide", LINK);

const MOST_COUNTED = 3;
/** More dependents than this are a list, whose further items say nothing new. */
const MOST_NEIGHBOURS = 12;

/** The context features of the arcs of one sentence. */
export class ContextFeatures {
  readonly #links = new Int32Array(Object.keys(LINK).length + 1);
  readonly #shares: Int32Array;
  readonly #childShares: Int32Array;
  readonly #siblingShares: Int32Array;

  constructor(readonly words: Words) {
    this.#shares = TEMPLATES.prepare(words);
    this.#childShares = CHILD_TEMPLATES.prepare(words);
    this.#siblingShares = SIBLING_TEMPLATES.prepare(words);
  }

  /** The word's own arc in the draft plays no part. `label` is a hash. */
  add(draft: Draft, word: number, head: number, label: number, list: FeatureList): void {
    const links = this.#links;
    const children = draft.dependents[word].filter((other) => other !== head);
    const siblings = draft.dependents[head].filter((other) => other !== word);
    links[LINK.label] = label;
    this.#linkArc(draft, word, head);
    this.#linkFamily(draft, word, head, children, siblings);
    TEMPLATES.addFeatures(this.#shares, word, head, links, list);
    for (const child of children.slice(0, MOST_NEIGHBOURS)) {
      links[LINK.child] = draft.labels[child];
      CHILD_TEMPLATES.addFeatures(this.#childShares, word, head, links, list);
    }
    for (const sibling of siblings.slice(0, MOST_NEIGHBOURS)) {
      links[LINK.sibling] = draft.labels[sibling];
      links[LINK.siblingSide] = 2 * Number(sibling < word) + Number(word < head);
      SIBLING_TEMPLATES.addFeatures(this.#siblingShares, word, head, links, list);
    }
  }

  #linkArc(draft: Draft, word: number, head: number): void {
    const links = this.#links;
    const { heads } = draft;
    const [first, last] = [Math.min(word, head), Math.max(word, head)];
    let crossed = 0;
    for (let other = 1; other < heads.length; other++) {
      const end = heads[other];
      const sharesAnEnd = other === word || other === head || end === word || end === head;
      if (!sharesAnEnd && (other > first && other < last) !== (end > first && end < last))
        crossed++;
    }
    links[LINK.distance] = distanceClass(word, head);
    links[LINK.side] = Math.sign(links[LINK.distance]);
    links[LINK.agreement] = this.words.agreement(word, head);
    links[LINK.crossed] = Math.min(MOST_COUNTED, crossed);
    links[LINK.strangers] = Math.min(MOST_COUNTED, draft.strangersBetween(word, head));
    links[LINK.cycle] = !draft.dominates(word, head) ? 0 : heads[head] === word ? 1 : 2;
  }

  #linkFamily(
    { heads, labels }: Draft,
    word: number,
    head: number,
    children: number[],
    siblings: number[],
  ): void {
    const links = this.#links;
    const { tags, lemmas } = this.words;
    const before = siblings.findLast((other) => other < word) ?? 0;
    const after = siblings.find((other) => other > word) ?? 0;
    const [next, outer] = word < head ? [after, before] : [before, after];
    const inner = next < head === word < head ? next : 0;
    const first = children[0] < word ? children[0] : 0;
    const headFirst = siblings[0] < head ? siblings[0] : 0;
    let twins = 0;
    for (const sibling of siblings) if (labels[sibling] === links[LINK.label]) twins++;
    links[LINK.twins] = Math.min(2, twins);
    links[LINK.headLabel] = labels[head];
    links[LINK.grandparent] = tags[heads[head]];
    links[LINK.grandSide] =
      heads[head] === 0 ? 0 : 1 + 2 * Number(heads[head] < head) + Number(heads[head] < word);
    links[LINK.inner] = labels[inner];
    links[LINK.innerTag] = tags[inner];
    links[LINK.outer] = labels[outer];
    links[LINK.first] = lemmas[first];
    links[LINK.firstLabel] = labels[first];
    links[LINK.headFirst] = lemmas[headFirst];
    links[LINK.headFirstLabel] = labels[headFirst];
  }
}
