import { type Category, writeCategory } from "./category.js";

/** A regular expression over categories. `head` is the # of an LP rule. */
export type Expression =
  | { type: "category"; category: Category }
  | { type: "head" }
  | { type: "sequence" | "choice"; parts: Expression[] }
  | { type: "repeat"; operator: "?" | "*" | "+"; part: Expression };

export function sequence(...parts: Expression[]): Expression {
  const flat = parts.flatMap((part) => (part.type === "sequence" ? part.parts : [part]));
  return flat.length === 1 ? flat[0] : { type: "sequence", parts: flat };
}

export function anyOf(categories: readonly Category[]): Expression {
  const parts = categories.map((category): Expression => ({ type: "category", category }));
  return parts.length === 1 ? parts[0] : { type: "choice", parts };
}

export function reversed(expression: Expression): Expression {
  if (expression.type === "repeat") return { ...expression, part: reversed(expression.part) };
  if (expression.type === "head" || expression.type === "category") return expression;
  // Alternatives too, so that the symbols come in exactly the opposite order, and the #s of an LP
  // rule's two sides pair up.
  return { type: expression.type, parts: expression.parts.map(reversed).reverse() };
}

export function categoriesIn(expression: Expression): Category[] {
  if (expression.type === "head") return [];
  if (expression.type === "category") return [expression.category];
  return expression.type === "repeat"
    ? categoriesIn(expression.part)
    : expression.parts.flatMap(categoriesIn);
}

export function writeExpression(expression: Expression): string {
  switch (expression.type) {
    case "head":
      return "#";
    case "category":
      return writeCategory(expression.category);
    case "sequence":
      return expression.parts.map(writeExpression).join(" ");
    case "choice":
      return `(${expression.parts.map(writeExpression).join(" | ")})`;
    case "repeat": {
      const part = writeExpression(expression.part);
      return (
        (expression.part.type === "sequence" || expression.part.type === "repeat"
          ? `(${part})`
          : part) + expression.operator
      );
    }
  }
}

/** The least and the most #s in anything that the expression matches. */
export function headsIn(expression: Expression): [number, number] {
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
