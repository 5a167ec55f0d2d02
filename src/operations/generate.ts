import { refuse } from "../base/errors.js";
import { wholeNumber } from "../base/option-checks.js";
import { writeConllu } from "../formats/conllu-writer.js";
import { type ConlluLine, FIELDS } from "../formats/sentence.js";
import { Generator } from "../grammars/ppg/generator/generator.js";
import { Lexicon } from "../grammars/ppg/lexicon.js";
import type { Statement } from "../grammars/ppg/statements.js";
import { cellsOfCategory, treeEdits } from "./derived-trees.js";
import { GENERATION_DEFAULTS, type GenerateOptions } from "./grammar-options.js";

const MOST_WORDS = 400;

/** Sentences of the grammar, each as CoNLL-U. */
export function* generateConllu(
  statements: readonly Statement[],
  options: GenerateOptions,
): Iterable<string> {
  const count = wholeNumber("count", options.count ?? GENERATION_DEFAULTS.count, 0);
  const maxWords = wholeNumber(
    "maxWords",
    options.maxWords ?? GENERATION_DEFAULTS.maxWords,
    1,
    MOST_WORDS,
  );
  const generator = new Generator(
    statements,
    wholeNumber("seed", options.seed ?? GENERATION_DEFAULTS.seed, 0, 2 ** 32 - 1),
  );
  const { tagging } = new Lexicon(statements);
  for (let number = 1; number <= count; number++) {
    const tree =
      generator.generate(maxWords) ??
      refuse(
        "bad-grammar",
        `no derivation of at most ${maxWords} words was found`,
        "Check that each category has a word and each head an LP rule, or raise --max-words",
      );
    const forms = tree.forms.slice(1);
    const lines: ConlluLine[] = [
      `# sent_id = ${number}`,
      `# text = ${forms.join(" ")}`,
      ...(options.trace
        ? tree.sententialForms.map((form, step) => `# step_${step} = ${form}`)
        : []),
      ...forms.map((form, index) => ({
        word: index + 1,
        cells: FIELDS.map((): string => "_")
          .with(0, String(index + 1))
          .with(1, form),
      })),
    ];
    const relations = tree.categories.map(({ relation }) => relation ?? "");
    const tags = forms.flatMap((_, index) =>
      cellsOfCategory(index + 1, tree.categories[index + 1], tagging),
    );
    yield writeConllu(lines, [
      ...tags,
      ...treeEdits({ ...tree, relations }, options.linear === true),
    ]);
  }
}
