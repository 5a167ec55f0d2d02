import { INDUCTION_DEFAULTS, inductionOptions } from "../../operations/grammar-options.js";
import { counted } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { COUNTING_OPTIONS, gatherCounts } from "../counting.js";
import { print, say } from "../messages.js";
import { inputFiles, listOf, SUMMARY_JSON_OPTION, TAG_OPTION } from "../options.js";

export const grammarInduceCommand = defineCommand({
  name: "grammar induce",
  operands: "[FILE...]",
  arity: [0, ANY_NUMBER],
  summary: "Learn a PP-GDG from a treebank",
  examples: [
    ["train.conllu -o grammar.ppg", "A grammar to read, edit, check and parse with"],
    [
      "train.conllu --generalize 2 --arguments nsubj,obj,obl -o grammar.ppg",
      "Looser, and with other arguments",
    ],
  ],
  options: {
    output: { type: "string", alias: "o", describe: "Write the grammar to this file" },
    generalize: {
      type: "number",
      default: INDUCTION_DEFAULTS.generalize,
      describe: "0 to 3: higher licenses more unseen trees, and more bad ones",
    },
    arguments: {
      type: "string",
      defaultDescription: INDUCTION_DEFAULTS.arguments.join(),
      describe: "The relations of s-rules",
    },
    ...TAG_OPTION,
    features: {
      type: "string",
      defaultDescription: INDUCTION_DEFAULTS.features.join(),
      describe: "FEATS to keep, or none",
      group: "Categories:",
    },
    lemmas: {
      type: "string",
      defaultDescription: "the UPOS of function words",
      describe: "Tags whose words keep their lemma, or none",
      group: "Categories:",
    },
    ...SUMMARY_JSON_OPTION,
    ...COUNTING_OPTIONS,
  },
  async run(operands, given) {
    const { induceTask } = await import("../../operations/tasks/induce.js");
    const { induce } = await import("../../grammars/ppg/induction/induce.js");
    const { writeGrammar } = await import("../../grammars/ppg/writer.js");
    const options = inductionOptions({
      ...given,
      features: listOf(given.features),
      lemmas: listOf(given.lemmas),
      arguments: listOf(given.arguments),
    });
    const counts = await gatherCounts(inputFiles(operands), induceTask(options), given);
    if (!counts) return;
    const grammar = induce(counts, options);
    await print(writeGrammar(grammar), given.output);

    const [sRules, mRules, lpRules, lRules, words] = ["s", "m", "lp", "l", "word"].map(
      (wanted) => grammar.filter(({ type }) => type === wanted).length,
    );
    const parts = [
      counted(sRules, "s-rule"),
      counted(mRules, "m-rule"),
      counted(lpRules, "LP rule"),
      counted(lRules, "l-rule"),
    ];
    if (given.json)
      say(JSON.stringify({ sentences: counts.sentences, sRules, mRules, lpRules, lRules, words }));
    else if (!given.quiet)
      say(
        `Induced ${parts.join(", ")} and ${counted(words, "word")} from ${counted(counts.sentences, "sentence")}.`,
      );
  },
});
