import { entry, sum } from "../../../base/counts.js";
import { NEVER } from "../head-rules.js";
import type { Kind, LiftPath } from "../lift-path.js";

/** What a lifted word is known as until its linear governor is found: its kind, not its place. */
export interface Filler {
  id: number;
  kind: Kind;
  /** The words of the sentence that could be it. */
  words: number[];
}

/**
 * An open lifting condition. Like dependents lifted from one governor share one, since swapping
 * them changes nothing.
 */
export interface Condition {
  id: number;
  filler: Filler;
  dot: LiftPath;
  copies: number;
}

/** A lifted word that has joined a head, and the conditions that come up from its own subtree. */
export interface Arrival {
  filler: Filler;
  carried: Pending;
}

/**
 * One way to give each arrival a condition. Conditions are numbered as `Pending.all` lists them.
 */
export interface Resolution {
  takes: number[];
  /** What becomes of each condition above the head; undefined if it is used up. */
  onwards: (Condition | undefined)[];
  open: Pending;
  weight: number;
}

export const byId = (a: { id: number }, b: { id: number }): number => a.id - b.id;
export const byArrival = (a: Arrival, b: Arrival): number =>
  a.filler.id - b.filler.id || a.carried.id - b.carried.id;

/** The lift multiset of a chart item. Equal ones are the same object. */
export class Pending {
  /** Its own conditions, then those of each arrival. */
  readonly all: readonly Condition[];
  /** The open lifts, by whichever end has more. */
  readonly size: number;
  readonly merged = new Map<number, Pending>();
  readonly resolved = new Map<number, Resolution[]>();

  constructor(
    readonly id: number,
    readonly conditions: readonly Condition[],
    readonly arrivals: readonly Arrival[],
  ) {
    this.all = [...conditions, ...arrivals.flatMap((arrival) => arrival.carried.conditions)];
    this.size = Math.max(arrivals.length, sum(this.all.map((condition) => condition.copies)));
  }
}

/** The lift multisets of one sentence. `spend` is told of the work done. */
export class Conditions {
  readonly #conditions = new Map<string, Condition>();
  readonly #pendings = new Map<string, Pending>();
  readonly #arrivals = new Map<Filler, Map<Pending, Pending>>();
  readonly none = this.#pending([], []);

  constructor(readonly spend: (steps: number) => void) {}

  merge(a: Pending, b: Pending): Pending {
    if (a === this.none) return b;
    if (b === this.none) return a;
    if (!a.merged.has(b.id))
      a.merged.set(
        b.id,
        this.#pending([...a.conditions, ...b.conditions], [...a.arrivals, ...b.arrivals]),
      );
    return a.merged.get(b.id) as Pending;
  }

  arrival(filler: Filler, carried: Pending): Pending {
    return entry(
      entry(this.#arrivals, filler, () => new Map()),
      carried,
      () => this.#pending([], [{ filler, carried }]),
    );
  }

  /**
   * The conditions for dependents that are lifted away from this governor; undefined if no l-rule
   * lets one go.
   */
  open(governor: Kind, fillers: readonly Filler[]): Pending | undefined {
    const conditions: Condition[] = [];
    for (const filler of new Set(fillers)) {
      const dot = filler.kind.lift?.through(governor);
      if (!dot) return undefined;
      conditions.push(
        this.#condition(filler, dot, fillers.filter((other) => other === filler).length),
      );
    }
    return this.#pending(conditions, []);
  }

  /**
   * All the ways in which a finished head can give each arrival a condition, and pass the others
   * on.
   */
  resolve(pending: Pending, head: Kind): Resolution[] {
    if (!pending.resolved.has(head.behaviour))
      pending.resolved.set(head.behaviour, this.#resolutions(pending, head));
    return pending.resolved.get(head.behaviour) as Resolution[];
  }

  #resolutions(pending: Pending, head: Kind): Resolution[] {
    const { all, arrivals } = pending;
    const carrier = [
      ...pending.conditions.map(() => -1),
      ...arrivals.flatMap(({ carried }, index) => carried.conditions.map(() => index)),
    ];
    const left = all.map((condition) => condition.copies);
    const takes: number[] = [];
    const resolutions: Resolution[] = [];
    // The paper's rules would let a word find its governor in its own subtree, or two words in each
    // other's.
    const isCycle = (arrival: number, condition: number): boolean => {
      let above: number | undefined = carrier[condition];
      while (above !== undefined && above !== -1 && above !== arrival)
        above = carrier[takes[above]];
      return above === arrival;
    };
    const assign = (weight: number): void => {
      this.spend(20);
      const arrival = takes.length;
      if (arrival === arrivals.length) {
        const onwards = all.map(({ filler, dot }, index) => {
          const above = left[index] > 0 ? dot.through(head) : undefined;
          return above && this.#condition(filler, above, left[index]);
        });
        if (onwards.includes(null)) return;
        const open = this.#pending(
          onwards.filter((condition) => !!condition),
          [],
        );
        resolutions.push({
          takes: takes.slice(),
          onwards: onwards as Resolution["onwards"],
          open,
          weight,
        });
        return;
      }
      for (const [index, { filler, dot }] of all.entries()) {
        if (left[index] === 0 || filler !== arrivals[arrival].filler || isCycle(arrival, index))
          continue;
        const landing = dot.landingWeight(head);
        if (landing === NEVER) continue;
        left[index]--;
        takes.push(index);
        assign(weight + landing);
        takes.pop();
        left[index]++;
      }
    };
    assign(0);
    return resolutions;
  }

  #condition(filler: Filler, dot: LiftPath, copies: number): Condition {
    return entry(this.#conditions, `${filler.id} ${dot.id} ${copies}`, () => ({
      id: this.#conditions.size,
      filler,
      dot,
      copies,
    }));
  }

  #pending(conditions: Condition[], arrivals: Arrival[]): Pending {
    const key = `${conditions.sort(byId).map(({ id }) => id)} ${arrivals.sort(byArrival).map(({ filler, carried }) => `${filler.id}:${carried.id}`)}`;
    if (this.#pendings.size > 0) this.spend(100);
    return entry(this.#pendings, key, () => new Pending(this.#pendings.size, conditions, arrivals));
  }
}
