/** Text for HTML or XML, in content or in a quoted attribute. */
function escapeMarkup(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\ufffe\uffff]/g, "\ufffd");
}

/** Markup that needs no escaping. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

function write(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (typeof part === "object") return part.map(write).join("");
  if (typeof part === "number") return String(Math.round(10 * part) / 10);
  return part ? escapeMarkup(part) : "";
}

/** An indented line is layout: its break counts as nothing beside a tag, and elsewhere as a space. */
function withoutLayout(literal: string): string {
  return literal.replace(/(?<=>)\n +|\n +(?=<)/g, "").replace(/\n +/g, " ");
}

/** A template in which every string is escaped, so that users' text cannot become markup. */
export function markup(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(
    literals
      .map(withoutLayout)
      .reduce((text, literal, index) => text + write(parts[index - 1]) + literal),
  );
}
