import { INDUCTION_DEFAULTS } from "../../operations/choices.js";
import { counted } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { COUNTING_OPTIONS, countOrMerge, IDLE_WHEN_MERGING, lemmasOf } from "../counting.js";
import { print, say, warningListener } from "../messages.js";
import { listOf, SUMMARY_JSON_OPTION, TAG_OPTION } from "../options.js";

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
      describe:
        "Keep lemmas seen this often, or those of these tags or lemmas: 50, ADP,say or none",
      group: "Categories:",
    },
    ...SUMMARY_JSON_OPTION,
    ...COUNTING_OPTIONS,
  },
  idleOptions: (given) => [given.merge && IDLE_WHEN_MERGING],
  async run(operands, given) {
    const { planInduction } = await import("../../operations/grammar-induce.js");
    const { formalismNamed, writeStoredGrammar } = await import("../../operations/grammar.js");
    const options = {
      ...given,
      features: listOf(given.features),
      lemmas: lemmasOf(given),
      onWarning: warningListener(given.quiet),
      arguments: listOf(given.arguments),
    };
    const induced = await countOrMerge(operands, given, (inputs) => planInduction(inputs, options));
    if (!induced) return;
    const { grammar, sentences } = induced;
    await print(writeStoredGrammar(grammar), given.output);

    const sizes = formalismNamed(grammar.formalism).induction?.sizes(grammar.content) ?? [];
    const parts = sizes.map(({ size, noun }) => counted(size, noun));
    const listed = `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}`;
    if (given.json)
      say(
        JSON.stringify({
          sentences,
          ...Object.fromEntries(sizes.map(({ key, size }) => [key, size])),
        }),
      );
    else if (!given.quiet) say(`Induced ${listed} from ${counted(sentences, "sentence")}.`);
  },
});
