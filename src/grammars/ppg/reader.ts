import { quote, refuse } from "../../base/errors.js";
import { type Category, TOP, writeCategory } from "../../patterns/category.js";
import type { Expression } from "../../patterns/expression.js";
import { NotationReader } from "../../patterns/notation-reader.js";
import {
  MOST_ARGUMENTS,
  PPG_VERSION,
  STAT_TABLES,
  type Statement,
  type StatTable,
} from "./statements.js";

const KEYWORDS = "ppg, tags, features, lemmas, keep, start, word, s, m, lp, l or stat";

/** Reads a .ppg file. A file with no `ppg` line has version 1. */
export function readGrammar(text: string): Statement[] {
  const lines = text.replace(/^\ufeff/, "").split(/\r\n|\r|\n/);
  if (lines.at(-1) === "") lines.pop();
  const firstLines = new Map<string, number>();
  const grammar = lines.map((line, index) => {
    const reader = new NotationReader(line, index + 1);
    const start = reader.position;
    const statement = readStatement(reader);
    const subject = subjectOf(statement);
    if (subject && firstLines.has(subject))
      reader.fail(
        `${subject} is given on line ${firstLines.get(subject)} already`,
        "Join the two into one",
        start,
      );
    if (subject) firstLines.set(subject, index + 1);
    return statement;
  });
  if (!grammar.some(({ type }) => type === "start")) {
    refuse("bad-grammar", "the grammar has no start category", 'Add a line such as "start V"', {
      line: Math.max(1, lines.length),
      column: 1,
    });
  }
  return grammar;
}

/** What a statement settles, if only one statement may. */
function subjectOf(statement: Statement): string | undefined {
  if (statement.type === "lp") return `the LP rule of ${writeCategory(statement.head)}`;
  return statement.type === "ppg" || "names" in statement ? quote(statement.type) : undefined;
}

function readStatement(reader: NotationReader): Statement {
  const statement: Statement =
    reader.rest === "" || reader.sees("//") ? { type: "blank" } : readContent(reader);
  if (statement.type !== "blank" && reader.accept("@"))
    statement.count = readNumber(reader, "a count");
  if (reader.sees("//")) statement.comment = reader.rest.slice(2);
  else if (reader.rest !== "")
    reader.expected(
      "the end of the line",
      "Write one statement a line, a count as @3, and a comment after //",
    );
  return statement;
}

function readNumber(reader: NotationReader, what: string): number {
  const start = reader.position;
  const digits = reader.name(what);
  return /^[1-9]\d{0,14}$/.test(digits)
    ? Number(digits)
    : reader.fail(`${quote(digits)} is not ${what}`, "Write a whole number from 1 up", start);
}

function readNames(reader: NotationReader): string[] {
  const names: string[] = [];
  while (reader.seesName()) names.push(reader.name("a name"));
  return names;
}

function readContent(reader: NotationReader): Statement {
  const start = reader.position;
  if (!reader.seesName())
    reader.expected("a statement", `Start the line with ${KEYWORDS}, or with // for a comment`);
  const type = reader.name("a statement");
  const next = reader.position;
  const headBefore = (arrow: string, example: string): Category => {
    const head = reader.category();
    reader.expect(arrow, `Write the rule like "${example}"`);
    return head;
  };
  switch (type) {
    case "ppg": {
      const version = readNumber(reader, "a version");
      if (version > PPG_VERSION)
        reader.fail(
          `the grammar has version ${version}, which this release does not know`,
          "Upgrade pseudoproj",
          next,
        );
      return { type, version };
    }
    case "tags": {
      const names = readNames(reader);
      return /^[ux]pos$/.test(names.join(" "))
        ? { type, names }
        : reader.fail("tags come from upos or xpos", "Name one of the two", next);
    }
    case "features":
    case "lemmas":
    case "keep":
      return { type, names: readNames(reader) };
    case "start":
      return { type, category: reader.category() };
    case "word":
      return readWord(reader);
    case "s":
      return {
        type,
        head: headBefore("->", "s V -> nsubj:N, obj:N"),
        dependents: readArguments(reader),
      };
    case "m":
      return { type, head: headBefore("->", "m V -> advmod:Adv"), dependent: reader.category() };
    case "lp":
      return {
        type,
        head: headBefore("=", "lp V = nsubj:N # obj:N Adv*"),
        order: readOrder(reader),
      };
    case "l":
      return {
        type,
        head: headBefore("->", "l V -> obj:N { V* V }"),
        dependent: reader.category(),
        path: readPath(reader),
      };
    case "stat":
      return readStat(reader);
    default:
      return reader.fail(
        `${quote(type)} starts no statement`,
        `Start the line with ${KEYWORDS}`,
        start,
      );
  }
}

function readWord(reader: NotationReader): Statement {
  const form = reader.name("a word");
  reader.expect("=", 'Write the entry like "word eats = V"');
  const start = reader.position;
  const category = reader.category();
  if (category.tag === undefined || category.tag === TOP || category.relation !== undefined) {
    reader.fail(
      "a word's category needs a tag of its own and no relation",
      "Write it like N[case=nom]",
      start,
    );
  }
  return { type: "word", form, category };
}

function readArguments(reader: NotationReader): Category[] {
  const dependents: Category[] = [];
  if (!reader.seesName()) return dependents;
  do {
    if (dependents.length === MOST_ARGUMENTS)
      reader.fail(
        `the rule is past the limit of ${MOST_ARGUMENTS} arguments`,
        "Make some of them m-rules",
      );
    dependents.push(reader.category());
  } while (reader.accept(","));
  if (reader.seesName()) reader.expected('","', "Separate the dependents with commas");
  return dependents;
}

/** The least and the most #s in anything that the expression matches. */
function headsIn(expression: Expression): [number, number] {
  if (expression.type === "head") return [1, 1];
  if (expression.type === "category") return [0, 0];
  if (expression.type === "repeat") {
    const [least, most] = headsIn(expression.part);
    return [expression.operator === "+" ? least : 0, expression.operator === "?" ? most : 2 * most];
  }
  return expression.parts
    .map(headsIn)
    .reduce((a, b) =>
      expression.type === "choice"
        ? [Math.min(a[0], b[0]), Math.max(a[1], b[1])]
        : [a[0] + b[0], a[1] + b[1]],
    );
}

function readOrder(reader: NotationReader): Expression {
  const start = reader.position;
  const order = reader.expression();
  if (headsIn(order).some((heads) => heads !== 1))
    reader.fail("every order must have exactly one #", "Put one # where the head stands", start);
  return order;
}

function readPath(reader: NotationReader): Expression {
  reader.expect("{", "Give the path down to the syntactic governor, like { V* V }");
  const start = reader.position;
  const path = reader.expression();
  if (headsIn(path)[1] > 0)
    reader.fail("a lifting condition has no #", "Name only the categories on the path", start);
  reader.expect("}", "Close the lifting condition");
  return path;
}

function readStat(reader: NotationReader): Statement {
  const start = reader.position;
  const [name, ...keys] = readNames(reader);
  if (!Object.hasOwn(STAT_TABLES, name))
    reader.fail(
      "there is no such table",
      `Name one of ${Object.keys(STAT_TABLES).join(", ")}`,
      start,
    );
  const table = name as StatTable;
  if (keys.length !== STAT_TABLES[table].length)
    reader.fail(
      `the table ${table} has ${STAT_TABLES[table].length} keys, not ${keys.length}`,
      "Mend or remove the line",
      start,
    );
  return { type: "stat", table, keys };
}
