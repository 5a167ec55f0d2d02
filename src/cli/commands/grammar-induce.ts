import { FORMALISM_NAMES } from "../../operations/choices.js";
import { counted } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { COUNTING_OPTIONS, countOrMerge, IDLE_WHEN_MERGING } from "../counting.js";
import { INDUCTION_OPTIONS, inductionOptions } from "../induction-options.js";
import { print, say } from "../messages.js";
import { SUMMARY_JSON_OPTION } from "../options.js";

export const grammarInduceCommand = defineCommand({
  name: "grammar induce",
  operands: "[FILE...]",
  arity: [0, ANY_NUMBER],
  summary: "Learn a grammar from a treebank",
  examples: [
    ["train.conllu -o grammar.ppg", "A grammar to read, edit, check and parse with"],
    ["train.conllu --formalism performance -o grammar.pfg", "Slot arrays and truncations"],
    [
      "train.conllu --generalize 2 --arguments nsubj,obj,obl -o grammar.ppg",
      "Looser, and with other arguments",
    ],
  ],
  options: {
    output: { type: "string", alias: "o", describe: "Write the grammar to this file" },
    formalism: {
      choices: FORMALISM_NAMES,
      default: FORMALISM_NAMES[0],
      describe: "The kind of grammar",
    },
    ...INDUCTION_OPTIONS,
    ...SUMMARY_JSON_OPTION,
    ...COUNTING_OPTIONS,
  },
  idleOptions: (given) => [given.merge && IDLE_WHEN_MERGING],
  async run(operands, given) {
    const { planInduction } = await import("../../operations/grammar-induce.js");
    const { formalismNamed, writeStoredGrammar } = await import("../../operations/grammar.js");
    const options = { ...inductionOptions(given), formalism: given.formalism };
    const induced = await countOrMerge(operands, given, (inputs) => planInduction(inputs, options));
    if (!induced) return;
    const { grammar, sentences } = induced;
    await print(writeStoredGrammar(grammar), given.output);

    const sizes = formalismNamed(grammar.formalism).sizes(grammar.content);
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
