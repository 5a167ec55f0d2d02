import { placedInFile } from "../../base/errors.js";
import { FORMAT_NAMES, SCOPES } from "../../operations/choices.js";
import type { DeprojectivizeSummary } from "../../operations/deprojectivize.js";
import { readText } from "../../operations/node/io.js";
import { counted, grouped } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { MISMATCH_REMEDY } from "../messages.js";
import { REWRITING_OPTIONS, reportRewriting, rewriteWork } from "../rewriting.js";

export const deprojectivizeCommand = defineCommand({
  name: "deprojectivize",
  operands: "[FILE...]",
  arity: [0, ANY_NUMBER],
  replacesOperandsFrom: 0,
  summary: "Undo the lifts, whatever their scheme and notation",
  examples: [
    ["train.proj.conllu -o restored.conllu", "Get the original back"],
    [
      "test.parsed.conllu --rules rules.json -o restored.conllu",
      'Restore parser output with a file that "rules" has tuned',
    ],
    [
      "test.parsed.conllu --rules rules.json --probabilities test.jsonl -o restored.conllu",
      "The same, with the parser's second choices",
    ],
    [
      "parsed.conll --onto test.conllu --single-root -o restored.conllu",
      "Put the trees back among the comments and multiword tokens",
    ],
  ],
  options: {
    rules: {
      type: "string",
      describe: "For predicted trees: a rules.json, whose model places the marks",
    },
    reattach: {
      choices: SCOPES,
      defaultDescription: "what did best in tuning; else marked",
      describe: "With --rules: move marked words, also those whose new arc crosses, or any",
    },
    probabilities: {
      type: "string",
      describe: "The parser's probabilities of labels and heads, as JSON Lines",
    },
    "single-root": {
      type: "boolean",
      describe: "Keep one root in each sentence, and attach the others",
    },
    onto: {
      type: "string",
      describe: "The file that was parsed: write that, with the restored HEAD and DEPREL",
    },
    ...REWRITING_OPTIONS,
    "onto-format": { choices: FORMAT_NAMES, describe: "For the file of --onto", group: "Input:" },
    "onto-columns": { type: "string", describe: "Likewise", group: "Input:" },
  },
  idleOptions: (given) => [
    given.onto === undefined && { names: ["onto-format", "onto-columns"], when: "without --onto" },
  ],
  async run(operands, given) {
    const { restoringOfFiles } = await import("../../operations/node/restoring-files.js");
    const own = {
      ...given,
      rules: given.rules === undefined ? undefined : await readText(given.rules),
      singleRoot: given["single-root"],
      ontoFormat: given["onto-format"],
      ontoColumns: given["onto-columns"],
    };
    const summary = await rewriteWork(operands, given, (paths, options) => {
      const work = restoringOfFiles(paths, { ...own, ...options, jobs: options.jobs });
      const plan = () =>
        work.plan().catch((error) => Promise.reject(placedInFile(given.rules, error)));
      return { ...work, plan };
    });
    reportRewriting(given, summary, [...describe(summary), ...describeRoots(summary)]);
  },
});

function describe(summary: DeprojectivizeSummary): string[] {
  const { restoredArcs, restoredSentences, sentences, words, unplacedMarks, model } = summary;
  const restored =
    `Restored ${counted(restoredArcs, "arc")} in ${grouped(restoredSentences)} of ` +
    `${counted(sentences, "sentence")} (${counted(words, "word")})`;
  const chosen = (summary.probabilities ? [summary.probabilities] : []).map(
    ({ addedMarks, changedMarks, droppedMarks }) =>
      `By the probabilities, added ${counted(addedMarks, "mark")}, changed ` +
      `${grouped(changedMarks)} and dropped ${grouped(droppedMarks)}.`,
  );
  if (!model)
    return [...chosen, `${restored}; ${counted(unplacedMarks, "mark")} could not be placed.`];
  const moves = [
    model.reattach !== "marked" &&
      `moved ${counted(model.crossingMoves, "unmarked word")} to a crossing arc`,
    model.reattach === "all" && `${grouped(model.otherMoves)} to a projective one`,
    `relabelled ${counted(model.relabelled, "word")}`,
  ];
  return [
    ...chosen,
    `${restored}; ${counted(unplacedMarks, "marked word")} stayed.`,
    `With --reattach ${model.reattach}, the model ${moves.filter(Boolean).join(", ")}.`,
    ...model.warnings.map((warning) => `warning: ${warning}. ${MISMATCH_REMEDY}`),
  ];
}

function describeRoots({ singleRoot }: DeprojectivizeSummary): string[] {
  if (!singleRoot) return [];
  return [
    `Attached ${counted(singleRoot.attachedRoots, "further root")} in ${counted(singleRoot.sentences, "sentence")}.`,
  ];
}
