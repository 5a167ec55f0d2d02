import { type Beam, CellBuilder, NOTHING } from "../../chart/beam.js";
import type { Half, Subtree } from "../../chart/forest.js";
import { NEVER, type Side } from "../head-rules.js";
import { Conditions, type Pending, type Resolution } from "./conditions.js";
import type { GapSet, Guide, Sense } from "./guide.js";
import { ARRIVED, DEPARTED, IN_PLACE, RuleState, type Transition } from "./rule-state.js";

export interface Search {
  halves: Beam;
  subtrees: Beam;
  /** The most lifts that one item may hold open. */
  maxLifts: number;
  /** Keep every way to build an item, not only the best. */
  keepsForest: boolean;
}

/** The steps that a sentence may still take. */
export class Budget {
  constructor(public steps: number) {}

  readonly spend = (steps: number): void => {
    this.steps -= steps;
    if (this.steps < 0) throw new OverBudget();
  };
}

export class OverBudget extends Error {}

/** A step is a comparison of two items. Building one costs more, in time and in memory. */
const STEPS_PER_ITEM = 10;

/**
 * The bottom-up parser of Kahane, Nasr and Rambow (1998, section 5). A head collects its linear
 * dependents outwards, on each side apart; when the two halves meet, the lifts below it are
 * resolved and its own are opened. Gives the item for the whole sentence, if there is one.
 */
export function fillChart(guide: Guide, search: Search, budget: Budget): Subtree | undefined {
  return new Chart(guide, search, budget).fill();
}

class Chart {
  readonly #size: number;
  readonly #lifts: Conditions;
  /** `#halves[side][head][edge]`: the head with dependents that reach out to the word `edge`. */
  readonly #halves: Record<Side, (readonly Half[])[][]>;
  /** `#subtrees[first][last]`. */
  readonly #subtrees: (readonly Subtree[])[][];
  readonly #halfCell: CellBuilder<Half>;
  readonly #subtreeCell: CellBuilder<Subtree>;
  /** The conditions that each gap set opens, by the sense that it belongs to. */
  readonly #opened: Map<GapSet, Pending | undefined>[] = [];

  constructor(
    readonly guide: Guide,
    readonly search: Search,
    readonly budget: Budget,
  ) {
    const { senses } = guide;
    this.#size = senses.length - 1;
    this.#lifts = new Conditions(budget.spend);
    const rows = <T>(): (readonly T[])[][] => senses.map(() => senses.map(() => NOTHING));
    this.#halves = { left: rows(), right: rows() };
    this.#subtrees = rows();
    const isSameSubtree = (a: Subtree, b: Subtree): boolean =>
      a.sense === b.sense && a.pending === b.pending;
    this.#subtreeCell = new CellBuilder(search.subtrees, search.keepsForest, isSameSubtree);
    this.#halfCell = new CellBuilder<Half>(
      search.halves,
      search.keepsForest,
      (a, b) => isSameSubtree(a, b) && a.state === b.state && a.context === b.context,
    );
  }

  fill(): Subtree | undefined {
    const size = this.#size;
    const { left, right } = this.#halves;
    for (const [word, senses] of this.guide.senses.entries()) {
      left[word][word] = this.#bareHeads(senses, "left");
      right[word][word] = this.#bareHeads(senses, "right");
    }
    for (let width = 0; width <= size; width++) {
      for (let first = 0, last = width; last <= size; first++, last++) {
        this.budget.spend(width);
        if (width > 0) right[first][last] = this.#extend("right", first, last);
        if (first === 0) continue;
        if (width > 0) left[last][first] = this.#extend("left", last, first);
        for (let head = first; head <= last; head++) this.#complete(head, first, last);
        this.#subtrees[first][last] = this.#subtreeCell.finish();
      }
    }
    this.#complete(0, 0, size);
    return this.#subtreeCell.finish().find((item) => item.pending === this.#lifts.none);
  }

  #bareHeads(senses: readonly Sense[], side: Side): Half[] {
    const { guide } = this;
    return senses
      .map((sense) => {
        const [state, context] = [
          RuleState.start(sense.kind.rules, side),
          guide.context(sense, side),
        ];
        return {
          sense,
          pending: this.#lifts.none,
          score: sense.weight,
          outlook: guide.outlook(sense, sense.word, sense.word),
          edges: [],
          state,
          context,
        };
      })
      .filter(({ outlook }) => outlook > NEVER)
      .sort((a, b) => b.score + b.outlook - (a.score + a.outlook));
  }

  /** The halves of `head` that end at `edge`: each is a shorter half and the subtree next to it. */
  #extend(side: Side, head: number, edge: number): readonly Half[] {
    const { guide } = this;
    const cell = this.#halfCell;
    const step = side === "left" ? -1 : 1;
    const shorter = this.#halves[side][head];
    for (let inner = head; inner !== edge; inner += step) {
      const subtrees =
        side === "left" ? this.#subtrees[edge][inner - 1] : this.#subtrees[inner + 1][edge];
      if (subtrees.length === 0) continue;
      const halves = shorter[inner];
      this.budget.spend(subtrees.length);
      for (const subtree of subtrees) {
        const bound = guide.bound(head, subtree.sense);
        if (bound === NEVER) continue;
        for (const half of halves) {
          const merit = half.score + half.outlook + subtree.score;
          // Cells are sorted best first.
          if (merit + bound < cell.floor) break;
          this.budget.spend(1);
          const arc = guide.arc(half.sense, subtree.sense);
          if (arc > NEVER && merit + arc >= cell.floor)
            this.#attach(half, subtree, arc, false, edge);
          const landing =
            subtree.sense.filler && this.search.maxLifts > 0
              ? guide.landing(half.sense, subtree.sense)
              : NEVER;
          if (landing > NEVER && merit + landing >= cell.floor)
            this.#attach(half, subtree, landing, true, edge);
        }
      }
    }
    return cell.finish();
  }

  #attach(half: Half, subtree: Subtree, arcWeight: number, arrives: boolean, reach: number): void {
    const { sense } = half;
    const { kind, filler } = subtree.sense;
    const transition = half.state.next(kind, arrives ? ARRIVED : IN_PLACE);
    if (!transition) return;
    const next = half.context.next(arrives ? undefined : kind);
    const weight = arcWeight + next.weight + this.guide.ruleWeight * transition.weight;
    const score = half.score + subtree.score + weight;
    if (score + half.outlook < this.#halfCell.floor) return;
    const first = Math.min(reach, sense.word);
    const last = Math.max(reach, sense.word);
    const outlook = this.guide.outlook(sense, first, last);
    if (outlook === NEVER || score + outlook < this.#halfCell.floor) return;
    const pending = this.#lifts.merge(
      half.pending,
      arrives && filler ? this.#lifts.arrival(filler, subtree.pending) : subtree.pending,
    );
    if (pending.size > this.search.maxLifts || !canBeMet(pending, first, last, this.#size)) return;
    this.budget.spend(STEPS_PER_ITEM);
    const { state } = transition;
    const edge = {
      inner: half,
      outer: subtree,
      weight,
      arrives,
      resolution: undefined,
      opened: undefined,
    };
    const hash =
      (sense.id + 97 * state.id + 7919 * next.context.id + 104729 * pending.id) & 0x3fffffff;
    this.#halfCell.add(
      { sense, pending, score, outlook, edges: [edge], state, context: next.context },
      hash,
    );
  }

  #complete(head: number, first: number, last: number): void {
    const lefts = this.#halves.left[head][first];
    const rights = this.#halves.right[head][last];
    if (lefts.length === 0 || rights.length === 0) return;
    this.budget.spend((lefts.length * rights.length) >> 2);
    for (const left of lefts) {
      const outlook = this.guide.outlook(left.sense, first, last);
      if (outlook === NEVER) continue;
      for (const right of rights) {
        if (left.sense !== right.sense) continue;
        // Both halves hold the weight of the sense.
        const ends = -left.sense.weight + left.context.stop + right.context.stop;
        if (left.score + right.score + ends + outlook < this.#subtreeCell.floor) continue;
        const pending = this.#lifts.merge(left.pending, right.pending);
        if (pending.size > this.search.maxLifts || !canBeMet(pending, first, last, this.#size))
          continue;
        for (const resolution of this.#lifts.resolve(pending, left.sense.kind)) {
          this.#close(
            left,
            right,
            ends + this.guide.ruleWeight * resolution.weight,
            resolution,
            first,
            last,
          );
        }
      }
    }
  }

  /** Adds the subtree once for each set of dependents that may have been lifted out of it. */
  #close(
    left: Half,
    right: Half,
    weightSoFar: number,
    resolution: Resolution,
    first: number,
    last: number,
  ): void {
    const { sense } = left;
    const cell = this.#subtreeCell;
    const outlook = this.guide.outlook(sense, first, last);
    for (const gaps of this.guide.gapSets(sense, first, last)) {
      let weight = weightSoFar + gaps.weight;
      if (left.score + right.score + weight + outlook < cell.floor) return;
      this.budget.spend(1);
      if (resolution.open.size + gaps.fillers.length > this.search.maxLifts) continue;
      let state: RuleState | undefined = right.state;
      for (const { kind } of gaps.fillers) {
        const transition: Transition | null | undefined = state?.next(kind, DEPARTED);
        state = transition?.state;
        weight += this.guide.ruleWeight * (transition?.weight ?? 0);
      }
      const frame = state ? left.state.join(state) : NEVER;
      const opened = frame > NEVER && this.#open(sense, gaps);
      const pending = opened && this.#lifts.merge(resolution.open, opened);
      if (!pending || !canBeMet(pending, first, last, this.#size)) continue;
      weight += this.guide.ruleWeight * frame;
      this.budget.spend(STEPS_PER_ITEM);
      const edge = { inner: left, outer: right, weight, arrives: false, resolution, opened };
      cell.add(
        { sense, pending, score: left.score + right.score + weight, outlook, edges: [edge] },
        (sense.id + 7919 * pending.id) & 0x3fffffff,
      );
    }
  }

  #open(sense: Sense, gaps: GapSet): Pending | undefined {
    if (gaps.fillers.length === 0) return this.#lifts.none;
    this.#opened[sense.id] ??= new Map();
    const known = this.#opened[sense.id];
    if (!known.has(gaps)) known.set(gaps, this.#lifts.open(sense.kind, gaps.fillers));
    return known.get(gaps);
  }
}

/**
 * Whether the words that have arrived and those outside the item are enough to meet its conditions.
 */
function canBeMet({ all, arrivals }: Pending, first: number, last: number, size: number): boolean {
  let spareWords = size - (last - Math.max(first, 1) + 1) + arrivals.length;
  for (const { filler, copies } of all) {
    let spare = 0;
    for (const word of filler.words) if (word < first || word > last) spare++;
    for (const arrival of arrivals) if (arrival.filler === filler) spare++;
    for (const other of all) if (other.filler === filler) spare -= other.copies;
    spareWords -= copies;
    if (spare < 0 || spareWords < 0) return false;
  }
  return true;
}
