/**
 * The UD data sets on Hugging Face hold FEATS, DEPS and MISC as Python prints its dictionaries and
 * lists.
 */

type Value = string | null | Value[];

const TOKEN =
  /\s*(?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|(-?[\d.]+|None|null|True|False)|([[({])|([\])}])|[,:])/sy;
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r" };

function unescaped(text: string): string {
  return text.replace(
    /\\(?:x([0-9a-f]{2})|u([0-9a-f]{4})|U(000[0-9a-f]{5}|0010[0-9a-f]{4})|(.))/gs,
    (_, short, middle, long, other) =>
      other === undefined
        ? String.fromCodePoint(Number.parseInt(short ?? middle ?? long, 16))
        : (ESCAPES[other] ?? other),
  );
}

/**
 * Lists, tuples and dictionaries all become lists; a dictionary has its keys and values in turn.
 * Undefined if the text is no such value.
 */
function readValue(text: string): Value[] | undefined {
  const open: Value[][] = [[]];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length; ) {
    const [token, single, double, bare, opener, closer] = TOKEN.exec(text) ?? [];
    if (token === undefined || (closer && open.length === 1)) return undefined;
    const items = open[open.length - 1];
    if (opener) open.push(items[items.push([]) - 1] as Value[]);
    else if (closer) open.pop();
    else if (bare) items.push(bare === "None" || bare === "null" ? null : bare);
    else if ((single ?? double) !== undefined) items.push(unescaped(single ?? double));
  }
  const [value, ...more] = open[0];
  return open.length === 1 && more.length === 0 && Array.isArray(value) ? value : undefined;
}

/** "{'Case': 'Nom'}" as "Case=Nom". Any other text stays as it is. */
export function attributesOf(text: string): string {
  const items = text.startsWith("{") ? readValue(text) : undefined;
  if (!items || items.length % 2 === 1) return text;
  return items
    .flatMap((key, at) => (at % 2 === 1 ? [] : [items[at + 1] ? `${key}=${items[at + 1]}` : key]))
    .join("|");
}

/** "[('nsubj', 2), ('conj', (5, '.', 1))]" as "2:nsubj|5.1:conj". Any other text stays as it is. */
export function dependenciesOf(text: string): string {
  const arcs = text.startsWith("[") ? readValue(text) : undefined;
  if (!arcs?.every((arc) => Array.isArray(arc) && arc.length === 2)) return text;
  return (arcs as Value[][])
    .map(([relation, head]) => `${[head].flat().join("")}:${relation}`)
    .join("|");
}
