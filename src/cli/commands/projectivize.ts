import { percent } from "../../base/counts.js";
import { COVERED_ROOTS, NOTATIONS, ORDERS, SCHEMES } from "../../operations/choices.js";
import type { ProjectivizeSummary } from "../../operations/projectivize.js";
import { counted, grouped, percentText } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { REWRITING_OPTIONS, reportRewriting, rewrite } from "../rewriting.js";

export const projectivizeCommand = defineCommand({
  name: "projectivize",
  operands: "[FILE...]",
  arity: [0, ANY_NUMBER],
  replacesOperandsFrom: 0,
  summary: "Lift crossing arcs and record the lifts in the labels",
  examples: [
    ["train.conllu -o train.proj.conllu", "Minimal lifts that can be undone exactly"],
    [
      "train.conllu --scheme head --min-count 5 -o train.proj.conllu",
      "Fewer labels for a parser to learn",
    ],
    ["train.conllu --scheme head --order spacy --notation spacy", "What spaCy would write"],
  ],
  options: {
    scheme: { choices: SCHEMES, default: "exact", describe: "What the labels record" },
    order: { choices: ORDERS, default: "minimal", describe: "Lift minimally, or as a peer does" },
    notation: { choices: NOTATIONS, default: "malt", describe: "d|h, d||h, or marks in MISC" },
    "covered-root": {
      choices: COVERED_ROOTS,
      default: "none",
      describe: "What to do with a root that lies under an arc",
    },
    "min-count": {
      type: "number",
      default: 1,
      describe: "Simplify decorated labels that are rarer than this",
    },
    ...REWRITING_OPTIONS,
  },
  idleOptions: (given) => [
    given.scheme === "baseline" &&
      given["covered-root"] === "none" && {
        names: ["notation", "min-count"],
        when: "under --scheme baseline",
      },
  ],
  async run(operands, given) {
    const { planProjectivize } = await import("../../operations/projectivize.js");
    const options = { ...given, coveredRoot: given["covered-root"], minCount: given["min-count"] };
    const summary = await rewrite(operands, given, (inputs) => planProjectivize(inputs, options));
    reportRewriting(given, summary, describe(summary, given.scheme));
  },
});

function describe(summary: ProjectivizeSummary, scheme: string): string[] {
  const { liftedArcs, liftedSentences, sentences, words, coveredRoots, backOff } = summary;
  const roots = coveredRoots > 0 ? ` and attached ${counted(coveredRoots, "covered root")}` : "";
  const lines = [
    `Lifted ${counted(liftedArcs, "arc")}${roots} in ${grouped(liftedSentences)} of ` +
      `${counted(sentences, "sentence")} (${counted(words, "word")}, scheme ${scheme}).`,
  ];
  if (backOff) {
    const share = (recovered: number): string =>
      `${grouped(recovered)} (${percentText(percent(recovered, liftedArcs + coveredRoots))})`;
    lines.push(
      `Backed off ${counted(backOff.labels, "rare label")} on ${counted(backOff.words, "word")}: ` +
        `arcs recovered go from ${share(backOff.recoveredWithout)} to ${share(backOff.recovered)}.`,
    );
  }
  return lines;
}
