import { mostFrequentFirst, percent } from "../../base/counts.js";
import { describePlace } from "../../base/errors.js";
import type { Rejection } from "../../operations/tasks/check.js";
import { counted, grouped, percentText, printable } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { loadGrammar } from "../grammar-file.js";
import { jsonText, print, say, warningsOf } from "../messages.js";
import { INPUT_OPTIONS, inputFiles, JSON_OPTION, runOptions } from "../options.js";

export const grammarCheckCommand = defineCommand({
  name: "grammar check",
  operands: "GRAMMAR.ppg [FILE...]",
  arity: [1, ANY_NUMBER],
  summary: "Say which trees a grammar licenses, and why not the others",
  examples: [
    ["grammar.ppg test.conllu", "One line for each word that breaks a rule, then the totals"],
  ],
  options: { ...JSON_OPTION, ...INPUT_OPTIONS },
  async run([grammar, ...operands], given) {
    const { checkTask } = await import("../../operations/tasks/check.js");
    const { countFiles } = await import("../../engine/node/run-files.js");
    const files = inputFiles(operands);
    const rejected: Rejection[] = [];
    const onRemark = (remark: unknown): unknown =>
      given.json ? rejected.push(remark as Rejection) : print(describe(remark as Rejection));
    const { counts, totals } = await countFiles(files, checkTask(await loadGrammar(grammar)), {
      ...runOptions(given),
      onRemark,
    });
    const { sentences, licensed } = counts;
    const broken = mostFrequentFirst(counts.broken);
    if (!given.quiet) say(...warningsOf(totals));
    if (given.json)
      return print(
        jsonText({
          sentences,
          licensed,
          percent: percent(licensed, sentences),
          broken: Object.fromEntries(broken),
          rejected,
        }),
      );
    const reasons =
      broken.length > 0
        ? ` First broken: ${broken.map(([rule, times]) => `${rule} in ${grouped(times)}`).join(", ")}.`
        : "";
    await print(
      `Licensed ${grouped(licensed)} of ${counted(sentences, "sentence")} (${percentText(percent(licensed, sentences))}).${reasons}\n`,
    );
  },
});

function describe(rejection: Rejection): string {
  return rejection.violations
    .map(
      ({ word, form, rule, reason }) =>
        `${printable(`${describePlace(rejection)}word ${word} "${form}": ${rule}: ${reason}`)}\n`,
    )
    .join("");
}
