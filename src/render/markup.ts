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

/** A template in which every string is escaped, so that users' text cannot become markup. */
export function markup(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(
    literals.reduce((text, literal, index) => text + write(parts[index - 1]) + literal),
  );
}
