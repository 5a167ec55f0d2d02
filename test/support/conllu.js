import { fromConllu, toConllu } from "./trees.js";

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

export const ALL_PARSES = { best: 100_000, count: true, exact: true, text: true, reason: false };

/** The heads of each parse of one sentence; none if it has no parse. */
export async function parsesOf(grammar, sentence, options) {
  const parsed = await grammar.parse(sentence, { ...ALL_PARSES, ...options });
  const [status] = parseComments("status", parsed);
  if (status === "over-limit") throw new Error(`"${sentence}" is past the work limit.`);
  return status === "parsed" ? headsOf(parsed) : [];
}

/** For each parse of one sentence, each word's head by its form. */
export async function governorsOf(grammar, sentence) {
  const words = sentence.split(" ");
  return (await parsesOf(grammar, sentence)).map((heads) =>
    Object.fromEntries(
      heads.split(" ").map((head, index) => [words[index], words[head - 1] ?? "ROOT"]),
    ),
  );
}

/** Those of the trees over these tags that the grammar licenses, each as a string of heads. */
export async function licensedAmong(grammar, tags, trees) {
  const named = trees.map((heads) => heads.slice(1));
  const labelsOf = (heads) => heads.map((head) => (head === 0 ? "root" : "dep"));
  const { rejected, undecided } = await grammar.check(
    named.map(
      (heads) =>
        `# sent_id = ${heads.join(" ")}\n${toConllu({ heads, labels: labelsOf(heads), tags })}`,
    ),
  );
  if (undecided > 0) throw new Error("Some trees are undecided.");
  const refused = new Set(rejected.map(({ sentenceId }) => sentenceId));
  return named.map((heads) => heads.join(" ")).filter((heads) => !refused.has(heads));
}
