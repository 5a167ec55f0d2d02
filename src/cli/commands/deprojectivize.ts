import { inFile } from "../../base/errors.js";
import { readText } from "../../operations/node/io.js";
import type { RuleFile } from "../../operations/rules.js";
import { counted, grouped } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { shortenWarmUp } from "../engine.js";
import { REWRITING_OPTIONS, reportRewriting, rewrite } from "../rewriting.js";

export const deprojectivizeCommand = defineCommand({
  name: "deprojectivize",
  operands: "[FILE...]",
  arity: [0, ANY_NUMBER],
  summary: "Undo the lifts, whatever their scheme and notation",
  examples: [
    ["train.proj.conllu -o restored.conllu", "Get the original back"],
    [
      "parsed.conllu --rules rules.json -o restored.conllu",
      "Restore parser output with a learned model",
    ],
  ],
  options: {
    rules: {
      type: "string",
      describe: "For predicted trees: a rules.json, whose model places the marks",
    },
    ...REWRITING_OPTIONS,
  },
  async run(operands, given) {
    const { planDeprojectivize } = await import("../../operations/deprojectivize.js");
    const rules = given.rules === undefined ? undefined : await loadRules(given.rules);
    await shortenWarmUp(given.jobs);
    const summary = await rewrite(operands, given, () => planDeprojectivize({ ...given, rules }));
    const { restoredArcs, restoredSentences, sentences, words, unplacedMarks } = summary;
    reportRewriting(given, summary, [
      `Restored ${counted(restoredArcs, "arc")} in ${grouped(restoredSentences)} of ` +
        `${counted(sentences, "sentence")} (${counted(words, "word")}); ` +
        `${counted(unplacedMarks, "mark")} could not be placed.`,
    ]);
  },
});

async function loadRules(path: string): Promise<RuleFile> {
  const { readRuleFile } = await import("../../operations/rules.js");
  const text = await readText(path);
  return inFile(path, () => readRuleFile(text));
}
