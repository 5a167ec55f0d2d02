import type { Framed } from "./framed-words.js";
import type { Linearizer } from "./linearizer.js";

/** A phrase that has lost its slot, on its way up to the lowest array that has it. */
export interface Promotion {
  phrase: Framed;
  /** It has lost one of these. Which one is settled only where it lands. */
  slots: readonly string[];
  /** How many arrays it has passed, if that matters to its slot. */
  depth: number;
}

/** A promoted phrase in its landing site, and the promotions that come up out of it. */
export interface Landing {
  phrase: Framed;
  slot: string;
  /** The same for two slots that no array on the phrase's way tells apart. */
  slotClass: number;
  carried: readonly Promotion[];
}

export const NO_PROMOTIONS: readonly Promotion[] = [];

export function promotionsKey(open: readonly Promotion[]): string {
  return open.map(({ phrase, slots, depth }) => `${phrase.id} ${depth} ${slots}`).join("\t");
}

/** In the order of their words. Undefined if both promote one word. */
export function mergePromotions(
  a: readonly Promotion[],
  b: readonly Promotion[],
): readonly Promotion[] | undefined {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const all = [...a, ...b].sort((x, y) => x.phrase.word - y.phrase.word);
  return all.some(({ phrase }, index) => phrase.word === all[index - 1]?.phrase.word)
    ? undefined
    : all;
}

/**
 * The promotions that go on above a filled array. Undefined unless just those whose slot it has
 * have landed in it, each ordered as its slot asks.
 */
export function promotionsAbove(
  linearizer: Linearizer,
  fromOwn: readonly Promotion[],
  landings: readonly Landing[],
  orderedByDepth: ReadonlySet<string>,
): readonly Promotion[] | undefined {
  const waiting = [...fromOwn];
  const depths = new Map<Landing, number>();
  const onward: Promotion[] = [];
  // What a landed phrase carries is taken up only once that phrase is accounted for, so no two
  // phrases can be promoted out of each other.
  for (const { phrase, slots, depth } of waiting) {
    const landing = landings.find((one) => one.phrase === phrase);
    if (!landing) {
      const lacking = slots.filter((slot) => !linearizer.slotNamed(slot));
      if (lacking.length === 0) return undefined;
      onward.push({
        phrase,
        slots: lacking,
        depth: lacking.some((slot) => orderedByDepth.has(slot)) ? depth + 1 : 0,
      });
      continue;
    }
    if (!slots.includes(landing.slot) || depths.has(landing)) return undefined;
    depths.set(landing, depth);
    waiting.push(...landing.carried);
  }
  const isOutOfOrder = (landing: Landing, index: number): boolean => {
    const before = landings[index - 1];
    return (
      before?.slot === landing.slot &&
      !!linearizer.slotNamed(landing.slot)?.byDepth &&
      (depths.get(before) as number) > (depths.get(landing) as number)
    );
  };
  if (depths.size < landings.length || landings.some(isOutOfOrder)) return undefined;
  return onward.reduce<readonly Promotion[] | undefined>(
    (all, one) => all && mergePromotions(all, [one]),
    NO_PROMOTIONS,
  );
}

/** The slot that an array's own phrases may no longer take, given that of the last landing. */
export function closedSlot(linearizer: Linearizer, slot: string | undefined): string | undefined {
  return slot !== undefined && linearizer.slotNamed(slot)?.byDepth ? slot : undefined;
}
