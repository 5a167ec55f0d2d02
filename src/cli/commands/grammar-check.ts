import { describePlace } from "../../base/errors.js";
import type { CheckSummary, Rejection } from "../../operations/grammar-check.js";
import { FileInputs } from "../../operations/node/io.js";
import { counted, grouped, percentText, printable } from "../../render/text.js";
import { ANY_NUMBER, defineCommand } from "../command.js";
import { loadGrammar } from "../grammar-file.js";
import { jsonText, print, say, warningsOf } from "../messages.js";
import {
  CHECK_STEPS_OPTION,
  INPUT_OPTIONS,
  inputPaths,
  JSON_OPTION,
  runOptions,
} from "../options.js";

export const grammarCheckCommand = defineCommand({
  name: "grammar check",
  operands: "GRAMMAR [FILE...]",
  arity: [1, ANY_NUMBER],
  summary: "Say which trees a grammar licenses, and why not the others",
  examples: [
    ["grammar.ppg test.conllu", "One line for each word that breaks a rule, then the totals"],
  ],
  options: {
    ...CHECK_STEPS_OPTION,
    ...JSON_OPTION,
    ...INPUT_OPTIONS,
  },
  async run([grammar, ...operands], given) {
    const { isRefused, planCheck } = await import("../../operations/grammar-check.js");
    const paths = inputPaths(operands);
    const rejected: Rejection[] = [];
    const onRemark = (remark: unknown): unknown =>
      given.json ? rejected.push(remark as Rejection) : print(describe(remark as Rejection));
    const plan = await planCheck(await loadGrammar(grammar), { maxSteps: given["max-steps"] });
    const outcome = await FileInputs.open(paths, { ...runOptions(given), onRemark }, (inputs) =>
      inputs.count(plan.task),
    );
    const summary = plan.finish(outcome);
    if (!given.quiet) say(...warningsOf(outcome.totals));
    await print(
      given.json
        ? jsonText({ ...summary, rejected: rejected.filter(isRefused) })
        : summarize(summary),
    );
  },
});

function summarize({ sentences, licensed, undecided, percent, broken }: CheckSummary): string {
  const rules = Object.entries(broken).map(([rule, times]) => `${rule} in ${grouped(times)}`);
  const reasons = rules.length > 0 ? ` First broken: ${rules.join(", ")}.` : "";
  const share = `${grouped(licensed)} of ${counted(sentences, "sentence")}`;
  const open = undecided > 0 ? ` Undecided within --max-steps: ${grouped(undecided)}.` : "";
  return `Licensed ${share} (${percentText(percent)}).${open}${reasons}\n`;
}

function describe(rejection: Rejection): string {
  const place = describePlace(rejection);
  if (rejection.violations.length === 0)
    return `${printable(place)}undecided: past the work limit\n`;
  return rejection.violations
    .map(({ word, form, rule, reason }) => `${place}word ${word} "${form}": ${rule}: ${reason}`)
    .map((line) => `${printable(line)}\n`)
    .join("");
}
