import { count, type Tally } from "../../base/counts.js";
import type { Task } from "../../engine/task.js";
import { writeConllu } from "../../formats/conllu-writer.js";
import type { Edit, Sentence } from "../../formats/sentence.js";
import { type ParseOptions, type ParseResult, Parser } from "../../grammars/ppg/parser/parser.js";
import type { Statement } from "../../grammars/ppg/statements.js";
import { cellsOfCategory, treeEdits } from "../derived-trees.js";
import { type GrammarParseOptions, parseOptions } from "../grammar-options.js";

export interface ParseRecipe extends ParseOptions {
  statements: readonly Statement[];
  /** Write the linear tree with its marks. */
  linear: boolean;
}

/** Comments of an earlier parse, which would contradict the new ones. */
const PARSE_COMMENT = /^# parse_(?:status|count|rank|log_probability|unknown_words) =/;

export function parseTaskFor(
  statements: readonly Statement[],
  options: GrammarParseOptions,
): Task<Tally> {
  const task = parseTask({
    statements,
    ...parseOptions(
      options,
      statements.some(({ type }) => type === "stat"),
    ),
  });
  return { ...task, plainText: options.text ? "forced" : "allowed" };
}

/** Counts the sentences by the status of their parse. */
export function parseTask(recipe: ParseRecipe): Task<Tally> {
  const parser = new Parser(recipe.statements);
  return {
    recipe: { name: "parse", options: recipe },
    ignoresTrees: true,
    blockBytes: 1 << 13,
    start: () => new Map(),
    visit(sentence, statuses) {
      const result = parser.parse(sentence.words(), recipe);
      const text = result.parses
        .map((_, rank) => writeParse(sentence, result, rank, recipe, parser))
        .join("");
      count(statuses, result.status);
      return text;
    },
  };
}

function writeParse(
  sentence: Sentence,
  result: ParseResult,
  rank: number,
  recipe: ParseRecipe,
  { tagging }: Parser,
): string {
  const parse = result.parses[rank];
  const comments = {
    status: result.status,
    unknown_words:
      result.unknownWords.map((word) => sentence.cell(word, "form")).join(" ") || undefined,
    count: result.count,
    rank: recipe.best > 1 ? rank + 1 : undefined,
    log_probability: recipe.best > 1 ? parse.logProbability?.toFixed(4) : undefined,
  };
  const lines = sentence
    .conlluLines()
    .filter((line) => typeof line !== "string" || !PARSE_COMMENT.test(line));
  for (const [name, value] of Object.entries(comments))
    if (value !== undefined) lines.push(`# parse_${name} = ${value}`);
  // A word that came without a tag shows the category that the parser chose for it.
  const tags = (parse.categories ?? []).flatMap((category, word): Edit[] =>
    word > 0 && sentence.cell(word, tagging?.tag ?? "upos") === "_"
      ? cellsOfCategory(word, category, tagging).filter(
          ({ field }) => sentence.cell(word, field) === "_",
        )
      : [],
  );
  return writeConllu(lines, [...tags, ...treeEdits(parse, recipe.linear)]);
}
