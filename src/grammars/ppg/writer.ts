import { writeCategory, writeName } from "../../patterns/category.js";
import { writeExpression } from "../../patterns/expression.js";
import type { Statement } from "./statements.js";

function content(statement: Statement): string[] {
  switch (statement.type) {
    case "blank":
      return [];
    case "ppg":
      return [String(statement.version)];
    case "tags":
    case "features":
    case "lemmas":
    case "keep":
      return statement.names.map(writeName);
    case "start":
      return [writeCategory(statement.category)];
    case "word":
      return [writeName(statement.form), "=", writeCategory(statement.category)];
    case "s":
      return [
        writeCategory(statement.head),
        "->",
        statement.dependents.map(writeCategory).join(", "),
      ];
    case "m":
      return [writeCategory(statement.head), "->", writeCategory(statement.dependent)];
    case "lp":
      return [writeCategory(statement.head), "=", writeExpression(statement.order)];
    case "l":
      return [
        writeCategory(statement.head),
        "->",
        writeCategory(statement.dependent),
        "{",
        writeExpression(statement.path),
        "}",
      ];
    case "stat":
      return [statement.table, ...statement.keys.map(writeName)];
  }
}

function writeStatement(statement: Statement): string {
  const { type, count, comment } = statement;
  const parts = [
    type !== "blank" && type,
    ...content(statement),
    count !== undefined && `@${count}`,
    comment !== undefined && `//${comment}`,
  ];
  return parts.filter(Boolean).join(" ");
}

export function writeGrammar(grammar: readonly Statement[]): string {
  return grammar.map((statement) => `${writeStatement(statement)}\n`).join("");
}
