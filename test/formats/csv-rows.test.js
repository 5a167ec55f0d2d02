// csv-parse is the oracle for the indexer that spares it the regular rows.
import fc from "fast-check";
import { expect, test } from "vitest";
import { csvIndexer, parsingIndexer } from "../../src/formats/table/csv-rows.js";

const pieces = fc.constantFrom("a", "é", ",", ",", "\n", "\r\n", "\r", '"', '""', '"b,\nc"', " ");

function rowsBy(indexer, bytes, complete) {
  try {
    const { cellEnds, ...rows } = indexer(",")(bytes, 0, complete);
    return { ...rows, cellEnds: [...cellEnds.subarray(0, rows.firstCell.at(-1))] };
  } catch (error) {
    return error.message;
  }
}

test("rows and cells lie where csv-parse finds them", () => {
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 14 }), fc.boolean(), (text, complete) => {
      const bytes = Buffer.from(text.join(""));
      expect(rowsBy(csvIndexer, bytes, complete)).toEqual(rowsBy(parsingIndexer, bytes, complete));
    }),
    { numRuns: 3000 },
  );
});
