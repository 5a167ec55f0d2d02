/**
 * Pairs the words of two tokenizations of one text, by the rules of the CoNLL 2018 shared task's
 * scorer.
 */
import { zeros } from "../tree/heads.js";

/** A word, and the characters of its token in the text without spaces. */
export interface PlacedWord {
  form: string;
  start: number;
  end: number;
  /** It is one of the words of a multiword token. */
  isPart: boolean;
}

/** For each system word, the index of its gold word, or -1. */
export function alignWords(gold: readonly PlacedWord[], system: readonly PlacedWord[]): number[] {
  const partners = system.map(() => -1);
  for (let [g, s] = [0, 0]; g < gold.length && s < system.length; ) {
    if (gold[g].isPart || system[s].isPart) {
      const reach = gold[g].isPart ? gold[g].end : system[s].end;
      // A plain word that starts before the other side's multiword token has no partner.
      if (!system[s].isPart && system[s].start < gold[g].start) s++;
      else if (!gold[g].isPart && gold[g].start < system[s].start) g++;
      const [goldEnd, systemEnd] = endOfStretch(gold, system, g, s, reach);
      for (const [own, other] of commonForms(gold.slice(g, goldEnd), system.slice(s, systemEnd)))
        partners[s + other] = g + own;
      [g, s] = [goldEnd, systemEnd];
    } else if (gold[g].start === system[s].start && gold[g].end === system[s].end)
      partners[s++] = g++;
    else if (gold[g].start <= system[s].start) g++;
    else s++;
  }
  return partners;
}

/**
 * The end of the shortest stretch from these two words that cuts no multiword token on either side.
 */
function endOfStretch(
  gold: readonly PlacedWord[],
  system: readonly PlacedWord[],
  goldStart: number,
  systemStart: number,
  reach: number,
): [number, number] {
  let [g, s, end] = [goldStart, systemStart, reach];
  const isInside = (word: PlacedWord | undefined): boolean =>
    word !== undefined && (word.isPart ? word.start < end : word.end <= end);
  while (isInside(gold[g]) || isInside(system[s])) {
    const isGoldNext = g < gold.length && (s === system.length || gold[g].start <= system[s].start);
    const word = isGoldNext ? gold[g++] : system[s++];
    if (word.isPart) end = Math.max(end, word.end);
  }
  return [g, s];
}

/** The longest common subsequence of the forms, whatever their case, as pairs of indexes. */
function commonForms(
  gold: readonly PlacedWord[],
  system: readonly PlacedWord[],
): [number, number][] {
  const isSame = (g: number, s: number): boolean =>
    gold[g].form.toLowerCase() === system[s].form.toLowerCase();
  // longest[g][s] = max(longest[g + 1][s], longest[g][s + 1], 1 + longest[g + 1][s + 1] if the
  // forms are the same)
  const longest = Array.from({ length: gold.length + 1 }, () => zeros(system.length + 1));
  for (let g = gold.length - 1; g >= 0; g--) {
    for (let s = system.length - 1; s >= 0; s--)
      longest[g][s] = Math.max(
        longest[g + 1][s],
        longest[g][s + 1],
        isSame(g, s) ? 1 + longest[g + 1][s + 1] : 0,
      );
  }
  const pairs: [number, number][] = [];
  for (let [g, s] = [0, 0]; g < gold.length && s < system.length; ) {
    if (isSame(g, s)) pairs.push([g++, s++]);
    else if (longest[g][s] === longest[g + 1][s]) g++;
    else s++;
  }
  return pairs;
}
