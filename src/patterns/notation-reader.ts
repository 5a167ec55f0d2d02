import { quote, refuse } from "../base/errors.js";
import { BARE_NAME, type Category, makeCategory, TOP, TOP_NAME } from "./category.js";
import { type Expression, sequence } from "./expression.js";

const QUOTED = /"(?:[^"\\]|\\.)*"/y;
const DEEPEST_GROUP = 50;
const MOST_SYMBOLS = 2000;

/** Reads names, categories and expressions from one line, and reports a mistake with its column. */
export class NotationReader {
  #at = 0;
  #symbols = 0;

  constructor(
    readonly text: string,
    readonly line?: number,
  ) {}

  /** The place of the next token. */
  get position(): number {
    while (/\s/.test(this.text[this.#at] ?? "")) this.#at++;
    return this.#at;
  }

  get rest(): string {
    return this.text.slice(this.position);
  }

  fail(reason: string, remedy: string, position = this.position): never {
    return refuse("bad-grammar", reason, remedy, {
      line: this.line,
      column: [...this.text.slice(0, position)].length + 1,
    });
  }

  expected(what: string, remedy: string): never {
    const found = this.rest === "" ? "the line ends" : `found ${quote(this.rest.split(/\s/)[0])}`;
    return this.fail(`expected ${what}, but ${found}`, remedy);
  }

  sees(token: string): boolean {
    return this.text.startsWith(token, this.position);
  }

  accept(token: string): boolean {
    if (!this.sees(token)) return false;
    this.#at += token.length;
    return true;
  }

  /** Accepts a keyword, unless it is only the start of a longer name. */
  acceptWord(word: string): boolean {
    BARE_NAME.lastIndex = this.position;
    return BARE_NAME.exec(this.text)?.[0] === word && this.accept(word);
  }

  expect(token: string, remedy: string): void {
    if (!this.accept(token)) this.expected(quote(token), remedy);
  }

  seesName(): boolean {
    BARE_NAME.lastIndex = this.position;
    return this.sees('"') || BARE_NAME.test(this.text);
  }

  name(what: string): string {
    const pattern = this.sees('"') ? QUOTED : BARE_NAME;
    pattern.lastIndex = this.position;
    const token = pattern.exec(this.text)?.[0];
    if (token === undefined && pattern === QUOTED)
      this.fail("the quotes are never closed", 'End the text with "');
    if (token === undefined)
      return this.expected(what, "Put text with spaces or punctuation in double quotes");
    try {
      const name: string = pattern === QUOTED ? JSON.parse(token) : token;
      this.#at += token.length;
      return name;
    } catch {
      return this.fail(
        "the quoted text has a bad escape",
        'Write \\" for a quote, \\\\ for a backslash and \\t for a tab',
      );
    }
  }

  /** `relation:TAG[name=value,…]`, where only the tag is needed. */
  category(): Category {
    const names: string[] = [];
    let isQuoted: boolean;
    do {
      isQuoted = this.sees('"');
      names.push(this.name("a category"));
    } while (this.text[this.#at] === ":" && this.accept(":"));
    const name = names.pop();
    const tag = isQuoted ? name : name === "_" ? undefined : name === TOP_NAME ? TOP : name;
    return makeCategory(
      tag,
      this.accept("[") ? this.#features() : [],
      names.length > 0 ? names.join(":") : undefined,
    );
  }

  expression(depth = 0): Expression {
    if (depth > DEEPEST_GROUP)
      this.fail(`groups are nested past the limit of ${DEEPEST_GROUP}`, "Simplify the expression");
    const choices: Expression[] = [];
    do {
      const parts = [this.#repeat(depth)];
      while (this.sees("(") || this.sees("#") || this.seesName()) parts.push(this.#repeat(depth));
      choices.push(sequence(...parts));
    } while (this.accept("|"));
    return choices.length === 1 ? choices[0] : { type: "choice", parts: choices };
  }

  #repeat(depth: number): Expression {
    const start = this.position;
    if (++this.#symbols > MOST_SYMBOLS)
      this.fail(`the expression is past the limit of ${MOST_SYMBOLS} symbols`, "Simplify it");
    const isGroup = this.accept("(");
    let part: Expression;
    if (isGroup) {
      part = this.expression(depth + 1);
      this.expect(")", "Close the group");
    } else
      part = this.accept("#") ? { type: "head" } : { type: "category", category: this.category() };
    for (const operator of ["?", "*", "+"] as const)
      if (this.accept(operator)) return { type: "repeat", operator, part };
    // The paper writes (Adv) for an option, which must not quietly become a requirement.
    if (isGroup && part.type === "category")
      this.fail("parentheses only group", "Write ? after what is optional", start);
    return part;
  }

  #features(): Map<string, string> {
    const features = new Map<string, string>();
    do {
      const start = this.position;
      const name = this.name("a feature's name");
      if (features.has(name))
        this.fail(`the feature ${quote(name)} is given twice`, "Keep one value", start);
      this.expect("=", "Write features as [case=nom,wh=+]");
      features.set(name, this.accept("+") ? "+" : this.name("a value"));
    } while (this.accept(","));
    this.expect("]", "Separate features with commas, and close them with ]");
    return features;
  }
}

/** The inverse of `writeCategory`. */
export function readCategory(text: string): Category {
  return new NotationReader(text).category();
}
