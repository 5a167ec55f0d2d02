/** The options that say how a grammar is induced. */
import type { InferredOptionTypes } from "yargs";
import { INDUCTION_DEFAULTS } from "../operations/choices.js";
import type { InduceOptions } from "../operations/grammar-induce.js";
import type { FileRunOptions } from "../operations/node/io.js";
import { lemmasOf } from "./counting.js";
import { warningListener } from "./messages.js";
import { listOf, TAG_OPTION } from "./options.js";

export const INDUCTION_OPTIONS = {
  generalize: {
    type: "number",
    default: INDUCTION_DEFAULTS.generalize,
    describe: "0 to 3: higher licenses more unseen trees, and more bad ones",
  },
  arguments: {
    type: "string",
    defaultDescription: INDUCTION_DEFAULTS.arguments.join(),
    describe: "The relations of arguments",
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
    describe: "Keep lemmas seen this often, or those of these tags or lemmas: 50, ADP,say or none",
    group: "Categories:",
  },
} as const;

export function inductionOptions(
  given: InferredOptionTypes<typeof INDUCTION_OPTIONS> &
    Parameters<typeof lemmasOf>[0] & { quiet: boolean | undefined },
): InduceOptions & Pick<FileRunOptions, "onWarning"> {
  return {
    generalize: given.generalize,
    arguments: listOf(given.arguments),
    tag: given.tag,
    features: listOf(given.features),
    lemmas: lemmasOf(given),
    onWarning: warningListener(given.quiet),
  };
}
