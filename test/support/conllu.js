import { fromConllu } from "./trees.js";

/** The value of each `# parse_NAME` comment. */
export const parseComments = (name, conllu) =>
  [...conllu.matchAll(new RegExp(`^# parse_${name} = (.*)`, "gm"))].map(([, value]) => value);

/** A string for each sentence, such as "2 0 2". */
export const headsOf = (conllu) => fromConllu(conllu).map(({ heads }) => heads.join(" "));

/** One sentence from words such as "ADJ Case=Nom 2 amod": UPOS, FEATS, HEAD and DEPREL. */
export function taggedSentence(...words) {
  const lines = words.map((word, index) => {
    const [tag, feats, head, relation] = word.split(" ");
    return [index + 1, tag.toLowerCase(), "_", tag, "_", feats, head, relation, "_", "_"].join(
      "\t",
    );
  });
  return `${lines.join("\n")}\n\n`;
}
