import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const DEFAULT_FOLDER = "../shared/treebanks";

export function stop(message) {
  console.error(message);
  process.exit(2);
}

/**
 * Each NAME-test.conllu in the folder, with its NAME-learn.conllu if there is one; or else each
 * .conllu file.
 */
export function findTreebanks(folder) {
  const files = existsSync(folder)
    ? readdirSync(folder)
        .filter((file) => file.endsWith(".conllu"))
        .sort()
    : [];
  if (files.length === 0)
    stop(`There is no .conllu file in ${folder}. Name a folder of treebanks.`);
  const tests = files.filter((file) => file.endsWith("-test.conllu"));
  return (tests.length > 0 ? tests : files).map((file) => {
    const name = file.replace(/(-test)?\.conllu$/, "");
    const learn = join(folder, `${name}-learn.conllu`);
    return {
      name,
      test: readFileSync(join(folder, file), "utf8"),
      learn: existsSync(learn) ? readFileSync(learn, "utf8") : undefined,
    };
  });
}

/** The word lines of each sentence, as cells. */
export function wordsOf(conllu) {
  return conllu
    .split(/\r?\n\r?\n/)
    .map((sentence) =>
      sentence
        .split("\n")
        .filter((line) => /^\d+\t/.test(line))
        .map((line) => line.split("\t")),
    )
    .filter((words) => words.length > 0);
}

export const writeWords = (sentences) =>
  sentences.map((words) => `${words.map((cells) => cells.join("\t")).join("\n")}\n\n`).join("");
