import { writeCategory, writeName } from "../../patterns/category.js";
import type { Line, LineOf } from "./statements.js";

function sharedText(statement: LineOf): string[] | undefined {
  switch (statement.type) {
    case "blank":
      return [];
    case "version":
      return [statement.formalism, String(statement.version)];
    case "tags":
    case "features":
    case "lemmas":
    case "keep":
      return [statement.type, ...statement.names.map(writeName)];
    case "start":
      return ["start", writeCategory(statement.category)];
    case "word":
      return ["word", writeName(statement.form), "=", writeCategory(statement.category)];
    case "stat":
      return ["stat", statement.table, ...statement.keys.map(writeName)];
    default:
      return undefined;
  }
}

/** A formalism's own statements are written as they were read, unless it gives `ownText`. */
export function writeLines<Own extends { type: string }>(
  grammar: readonly LineOf<Own>[],
  ownText = ({ source }: Own & Line): string[] => [source?.text ?? ""],
): string {
  return grammar
    .map((statement) => {
      const { count, comment } = statement;
      const parts = [
        ...(sharedText(statement as LineOf) ?? ownText(statement as Own)),
        count !== undefined && `@${count}`,
        comment !== undefined && `//${comment}`,
      ];
      return `${parts.filter(Boolean).join(" ")}\n`;
    })
    .join("");
}
