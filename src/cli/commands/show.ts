import type { InferredOptionTypes } from "yargs";
import { OptionError } from "../../base/errors.js";
import { wholeNumber } from "../../base/option-checks.js";
import { SCHEMES, USUAL_FIGURES } from "../../operations/choices.js";
import type { Selection } from "../../operations/show.js";
import type { Figure } from "../../render/figures/figure.js";
import { counted } from "../../render/text.js";
import { defineCommand } from "../command.js";
import { print, say, warningListener } from "../messages.js";
import { FORMAT_OPTIONS, INPUT_OPTIONS, inputPaths, listOf } from "../options.js";

const OPTIONS = {
  id: { type: "string", describe: "Sentence ids, separated by commas", group: "Which sentences:" },
  position: {
    type: "string",
    describe: "Positions in the file, such as 3 or 1,5-8",
    group: "Which sentences:",
  },
  relation: {
    type: "string",
    describe: "With one of these relations; with --non-projective, on a crossing arc",
    group: "Which sentences:",
  },
  "non-projective": { type: "boolean", describe: "With a crossing arc", group: "Which sentences:" },
  different: {
    type: "boolean",
    describe: "Where gold and system differ",
    group: "Which sentences:",
  },
  before: {
    type: "string",
    describe: "The parser's own output: draw the sentences in which a word has moved since",
    group: "Which sentences:",
  },
  limit: {
    type: "number",
    alias: "n",
    defaultDescription: `${USUAL_FIGURES}, or all that are named`,
    describe: "At most this many; 0 for all",
    group: "Which sentences:",
  },
  output: {
    type: "string",
    alias: "o",
    describe: "Write this file; .svg and .tex choose the kind",
  },
  to: { choices: ["text", "svg", "tikz"], describe: "The kind of drawing" },
  tree: {
    choices: ["both", "syntactic", "lifted"],
    default: "both",
    describe: "Which tree to draw",
  },
  scheme: { choices: SCHEMES, default: "exact", describe: "The labels of the lifted tree" },
  width: { type: "number", defaultDescription: "the terminal's", describe: "Columns to fit" },
  color: {
    type: "boolean",
    defaultDescription: "on a terminal, unless NO_COLOR is set",
    describe: "Use colour",
  },
  ...FORMAT_OPTIONS,
  "on-error": INPUT_OPTIONS["on-error"],
} as const;

type Given = InferredOptionTypes<typeof OPTIONS>;

export const showCommand = defineCommand({
  name: "show",
  operands: "[FILE | GOLD SYSTEM]",
  arity: [0, 2],
  summary: "Draw trees and their lifts in the terminal, as SVG or as TikZ",
  examples: [
    ["train.conllu --non-projective --relation obj", "Objects that cross another arc"],
    ["train.conllu --position 12 -o figure.tex", "A figure for a paper"],
    ["test.conllu restored.conllu --different", "Where a parser went wrong"],
    ["restored.conllu --before parsed.conllu", "What deprojectivize --rules moved"],
  ],
  options: OPTIONS,
  idleOptions: (given, operands) => [
    kindOf(given) !== "text" && { names: ["width", "color"], when: "outside the terminal" },
    (operands.length > 1 || given.before !== undefined) && {
      names: ["tree", "scheme"],
      when: "when trees are compared",
    },
  ],
  async run(operands, given) {
    const { figuresOfFiles } = await import("../../operations/node/drawing.js");
    const selection = selectionOf(given);
    const draw = await drawerFor(given);
    const { figures, hasMore } = await figuresOfFiles(inputPaths(operands), {
      ...given,
      ...selection,
      trees: given.tree,
      onError: given["on-error"],
      onProblem: (problem) => say(`warning: ${problem.message}`),
      onWarning: warningListener(false),
    });
    await print(draw(figures), given.output);
    if (hasMore && given.limit === undefined)
      say(`These are the first ${counted(figures.length, "sentence")}; --limit 0 draws all.`);
  },
});

function selectionOf(given: Given): Selection {
  const positions = listOf(given.position)?.map((range): [number, number] => {
    const [, first, last = first] = /^([1-9]\d*)(?:-(\d+))?$/.exec(range) ?? [];
    if (!(Number(first) <= Number(last)))
      throw new OptionError("--position takes numbers from 1 and ranges, such as 1,5-8.");
    return [Number(first), Number(last)];
  });
  // An id may itself hold a comma.
  const ids =
    given.id === undefined ? undefined : [given.id, ...given.id.split(",").map((id) => id.trim())];
  return {
    ids,
    positions,
    relations: listOf(given.relation),
    nonProjective: given["non-projective"] === true,
    different: given.different === true,
  };
}

function kindOf({ to, output = "" }: Given): string {
  const name = output.replace(/\.gz$/, "");
  return to ?? (/\.svg$/i.test(name) ? "svg" : /\.(tex|tikz)$/i.test(name) ? "tikz" : "text");
}

async function drawerFor(given: Given): Promise<(figures: Figure[]) => string> {
  const kind = kindOf(given);
  if (kind === "svg") return (await import("../../render/figures/svg.js")).svgDocument;
  if (kind === "tikz") return (await import("../../render/figures/tikz.js")).tikzDocument;
  const { terminalFigure } = await import("../../render/figures/terminal.js");
  const isTerminal = given.output === undefined && process.stdout.isTTY;
  const width = wholeNumber(
    "width",
    given.width ??
      Math.max(20, (isTerminal && process.stdout.columns) || Number(process.env.COLUMNS) || 80),
    20,
    10_000,
  );
  const color =
    given.color ?? (isTerminal === true && !process.env.NO_COLOR && process.env.TERM !== "dumb");
  return (figures) => figures.map((figure) => terminalFigure(figure, { width, color })).join("\n");
}
