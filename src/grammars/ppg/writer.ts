import { writeCategory } from "../../patterns/category.js";
import { writeExpression } from "../../patterns/expression.js";
import { writeLines } from "../file/writer.js";
import type { PpgRule, Statement } from "./statements.js";

function body(rule: PpgRule): string[] {
  switch (rule.type) {
    case "s":
      return ["->", rule.dependents.map(writeCategory).join(", ")];
    case "m":
      return ["->", writeCategory(rule.dependent)];
    case "lp":
      return ["=", writeExpression(rule.order)];
    case "l":
      return ["->", writeCategory(rule.dependent), "{", writeExpression(rule.path), "}"];
  }
}

export function writeGrammar(grammar: readonly Statement[]): string {
  return writeLines<PpgRule>(grammar, (rule) => [
    rule.type,
    writeCategory(rule.head),
    ...body(rule),
  ]);
}
