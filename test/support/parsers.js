// Made-up parsers for the made-up language.
import { projectivizeText } from "../../src/index.js";
import { withCells } from "./language.js";
import { seededRandom } from "./random.js";

/**
 * A parser that knows where it is weak. Its mark is often its second choice, and so is the right
 * head of the full stop.
 */
export async function hesitantParse(gold, seed) {
  const random = seededRandom(seed);
  const probabilities = [];
  const parsed = withCells(await projectivizeText(gold), (cells, rows) => {
    if (cells === rows[0]) probabilities.push({ labels: [], heads: [] });
    const { labels, heads } = probabilities.at(-1);
    const [head, label] = cells.slice(6, 8);
    const [relation] = label.split("|");
    const missesMark = label !== relation && random.chance(0.6);
    const missesHead = relation === "punct" && head !== `${rows.length - 1}` && random.chance(0.3);
    labels.push(missesMark ? { [relation]: 0.6, [label]: 0.4 } : { [label]: 1 });
    heads.push(missesHead ? { [rows.length - 1]: 0.55, [head]: 0.45 } : { [head]: 1 });
    return cells
      .with(6, missesHead ? rows.length - 1 : head)
      .with(7, missesMark ? relation : label);
  });
  return { parsed, probabilities };
}

/** What a perfect projective parser gives that knows no marks. */
export const unmarked = (conllu) => projectivizeText(conllu, { scheme: "baseline" });

/** The subject is the root, and the verb its modifier. */
export const upsideDown = (conllu) =>
  withCells(conllu, (cells, rows) => {
    const subject = rows.find((row) => row[7] === "nsubj");
    if (!subject) return cells;
    if (cells === subject) return cells.with(6, 0).with(7, "root");
    return cells[7] === "root" ? cells.with(6, subject[0]).with(7, "amod") : cells;
  });
