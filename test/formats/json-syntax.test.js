import fc from "fast-check";
import { expect, test } from "vitest";
import { projectivizeText } from "../../src/index.js";

const RECORD = '"head": [0], "deprel": ["root"]}';

test("JSON is accepted just where JSON.parse accepts it", async () => {
  const pieces = fc.constantFrom("", ...'{}[]",:\\ 0-.eu\tx');
  const seen = { valid: 0, broken: 0 };
  await fc.assert(
    fc.asyncProperty(
      fc.jsonValue({ maxDepth: 3 }),
      fc.nat(),
      fc.nat(1),
      pieces,
      async (value, place, length, piece) => {
        const sound = JSON.stringify(value);
        const at = place % sound.length;
        const text = `{"x": ${sound.slice(0, at)}${piece}${sound.slice(at + length)}, ${RECORD}`;
        const [theirs, ours] = await Promise.allSettled([
          (async () => JSON.parse(text))(),
          projectivizeText(text),
        ]);
        expect(ours.status, text).toBe(theirs.status);
        seen[ours.value === text ? "valid" : "broken"]++;
      },
    ),
    { numRuns: 1500 },
  );
  expect(Math.min(seen.valid, seen.broken)).toBeGreaterThan(200);
});
