import { count, entry, type Tally } from "../../../base/counts.js";
import { countOf, type StatementOf } from "../statements.js";
import { NO_SIBLING, NO_VALUE, STOP } from "./counts.js";
import { Smoothed } from "./smoothing.js";

/** The contexts of each distribution, narrowest first. */
export const CONTEXTS = {
  label(headRelation: string, headTag: string, side: string, previous: string): string[] {
    const isFirst = previous === NO_SIBLING;
    return [
      `${headRelation} ${headTag} ${side} ${previous}`,
      `${headTag} ${side} ${previous}`,
      `${headTag} ${side} ${isFirst}`,
      `${side} ${isFirst}`,
    ];
  },
  tag: (label: string, headTag: string, side: string): string[] => [
    `${label} ${headTag} ${side}`,
    `${label} ${headTag}`,
    label,
  ],
  span: (label: string, tag: string, headTag: string, place: string): string[] => [
    `${label} ${tag} ${headTag} ${place}`,
    `${label} ${tag} ${place}`,
    `${label} ${place}`,
    place,
  ],
  feature: (
    name: string,
    relation: string,
    tag: string,
    headTag: string,
    headValue: string,
  ): string[] => [
    `${name} ${relation} ${tag} ${headValue} ${headTag}`,
    `${name} ${relation} ${headValue}`,
    `${name} ${relation} ${tag}`,
    `${name} ${tag}`,
  ],
  headFeature: (name: string, headTag: string, relation: string): string[] => [
    `${name} ${headTag} ${relation}`,
    `${name} ${headTag}`,
  ],
  lemma: (relation: string, tag: string, headRelation: string, side: string): string[] => [
    `${relation} ${tag} ${side} ${headRelation}`,
    `${relation} ${tag} ${side}`,
    `${relation} ${tag}`,
    tag,
  ],
  role: (tag: string, lemma: string): string[] => [`${tag} ${lemma}`, tag],
};

/** A grammar's `stat` lines, gathered into distributions. */
export class AttachmentTables {
  readonly labels = new Smoothed();
  readonly tags = new Smoothed();
  readonly distances = new Smoothed();
  readonly betweens = new Smoothed();
  readonly features = new Smoothed();
  readonly headFeatures = new Smoothed();
  readonly lemmas = new Smoothed();
  readonly roles = new Smoothed();
  /** Words by tag, and by relation and tag. */
  readonly heads: Tally = new Map();
  /** Their dependents on each side and their gaps, by relation and tag. */
  readonly dependents: Tally = new Map();
  readonly gaps: Tally = new Map();
  readonly relationsOfTag = new Map<string, Set<string>>();
  words = 0;

  constructor(stats: readonly StatementOf<"stat">[]) {
    for (const statement of stats) this.#add(statement, countOf(statement));
  }

  #add({ table, keys }: StatementOf<"stat">, times: number): void {
    if (table === "next") {
      const [headRelation, headTag, side, previous, label, tag] = keys;
      this.labels.add(CONTEXTS.label(headRelation, headTag, side, previous), label, times);
      this.tags.add(CONTEXTS.tag(label, headTag, side), tag, times);
      count(this.dependents, `${headTag} ${side} ${label} ${tag}`, times);
      // Each word stops once on its left.
      if (label !== STOP || side !== "left") return;
      for (const head of [`${headRelation} ${headTag}`, headTag]) count(this.heads, head, times);
      entry(this.relationsOfTag, headTag, () => new Set()).add(headRelation);
      this.words += times;
    } else if (table === "span") {
      const [label, tag, headTag, side, distance, between] = keys;
      this.distances.add(CONTEXTS.span(label, tag, headTag, side), distance, times);
      this.betweens.add(CONTEXTS.span(label, tag, headTag, `${side} ${distance}`), between, times);
    } else if (table === "agree") {
      const [name, relation, tag, headTag, headValue, value] = keys;
      if (value !== NO_VALUE)
        this.features.add(CONTEXTS.feature(name, relation, tag, headTag, headValue), value, times);
      if (headValue !== NO_VALUE)
        this.headFeatures.add(CONTEXTS.headFeature(name, headTag, relation), headValue, times);
    } else if (table === "lemma") {
      const [relation, tag, headRelation, side, lemma] = keys;
      this.lemmas.add(CONTEXTS.lemma(relation, tag, headRelation, side), lemma, times);
    } else if (table === "role") {
      const [tag, lemma, relation] = keys;
      this.roles.add(CONTEXTS.role(tag, lemma), relation, times);
    } else {
      const [headRelation, headTag, relation, tag] = keys;
      for (const head of [`${headRelation} ${headTag}`, headTag])
        count(this.gaps, `${head}\t${relation} ${tag}`, times);
    }
  }
}
