// The golden treebank of a made-up language. Its README says what each file holds.
import { fixture } from "./files.js";
import { fromConllu } from "./trees.js";

export const madeUp = (name) => fixture(`golden/v1/made-up/${name}`);
export const goldenRows = (name) => madeUp(name).trimEnd().split("\n");

/** Each as CoNLL-U. */
export const SENTENCES = madeUp("trees.conllu").split(/(?<=\n\n)/);

/** A row for each sentence, such as "2:nsubj 0:root". */
export const rowsOf = (conllu) =>
  fromConllu(conllu).map(({ heads, labels }) =>
    heads.map((head, index) => `${head}:${labels[index]}`).join(" "),
  );

/** The treebank's words under the trees of a file of rows. */
export function withTrees(name) {
  return goldenRows(name)
    .map((row, index) => {
      const arcs = row.split(" ").map((arc) => arc.replace(":", "\t"));
      return SENTENCES[index].replace(/\d+\t\S+(?=\t_\t_$)/gm, () => arcs.shift());
    })
    .join("");
}
