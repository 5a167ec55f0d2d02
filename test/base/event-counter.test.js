import fc from "fast-check";
import { expect, test } from "vitest";
import { count } from "../../src/base/counts.js";
import { EventCounter, plainNumber } from "../../src/base/event-counter.js";
import { Random } from "../../src/base/random.js";

test("events add up as in a map of joined keys, through growth and flushes", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const below = (limit) => Math.floor(random.next() * limit);
      const [counter, found, expected] = [new EventCounter(), new Map(), new Map()];
      const kinds = ["a", "b"].map((name) =>
        counter.event((tally, times, parts) => count(tally, [name, ...parts].join(), times)),
      );
      for (let step = 0; step < 20_000; step++) {
        const [kind, number, ...texts] = [
          below(2),
          below(9),
          ...[3, 3, 3, 3, 9].map((limit) => `p${below(limit)}`),
        ];
        counter.add(kinds[kind], plainNumber(number), ...texts.map(counter.numberOf));
        count(expected, ["ab"[kind], number, ...texts].join());
        if (below(9000) === 0) counter.flush(found);
      }
      counter.flush(found);
      expect([...found].sort().join()).toBe([...expected].sort().join());
    }),
    { numRuns: 3 },
  );
});
