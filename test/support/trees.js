// Oracles written straight from the definitions. Heads have a filler in slot 0, as in src/tree.
import fc from "fast-check";

export const wordsOf = (heads) => [...heads.keys()].slice(1);

/** Nearest first, ending in 0; undefined on a cycle. */
export function ancestors(heads, word) {
  const chain = [];
  for (let at = word; at !== 0; at = heads[at])
    if (chain.push(heads[at]) > heads.length) return undefined;
  return chain;
}

export const isForest = (heads) => wordsOf(heads).every((word) => ancestors(heads, word));
export const dominates = (heads, above, word) =>
  above === word || ancestors(heads, word).includes(above);
export const between = (heads, a, b) =>
  wordsOf(heads).filter((word) => word > Math.min(a, b) && word < Math.max(a, b));
export const crossing = (heads) =>
  wordsOf(heads).filter((word) =>
    between(heads, word, heads[word]).some((other) => !dominates(heads, heads[word], other)),
  );

/** Every way to take one item from each list. */
export function product(lists) {
  return lists.reduce(
    (partial, list) => partial.flatMap((items) => list.map((item) => [...items, item])),
    [[]],
  );
}

export const allHeadArrays = (size) =>
  product([[0], ...Array(size).fill([...Array(size + 1).keys()])]);
export const allForests = (most) =>
  [...Array(most).keys()].flatMap((index) => allHeadArrays(index + 1).filter(isForest));
export const projectiveLifts = (heads) =>
  product([[0], ...wordsOf(heads).map((word) => ancestors(heads, word))]).filter(
    (lift) => crossing(lift).length === 0,
  );

/** Words join the forest in a random order, each under an earlier one or the root. */
export const forests = (maxLength) =>
  fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength, size: "max" }).map((draws) => {
    const order = [
      0,
      ...[...draws.keys()].sort((a, b) => draws[a][0] - draws[b][0]).map((index) => index + 1),
    ];
    const heads = order.map(() => 0);
    for (const [place, word] of order.entries())
      if (place > 0) heads[word] = order[draws[word - 1][1] % place];
    return heads;
  });

/** Trees as the library takes them. */
export const labelledTrees = (maxLength, labels = fc.constantFrom("a", "b", "c:d")) =>
  forests(maxLength).chain((heads) =>
    fc.record({
      heads: fc.constant(heads.slice(1)),
      labels: fc.tuple(...wordsOf(heads).map(() => labels)),
    }),
  );

export function toConllu({ heads, labels, tags }) {
  const lines = heads.map((head, index) =>
    [
      index + 1,
      `w${index}`,
      "_",
      tags?.[index] ?? "X",
      "_",
      "_",
      head,
      labels[index],
      "_",
      "_",
    ].join("\t"),
  );
  return `${lines.join("\n")}\n\n`;
}

export function fromConllu(text) {
  return text
    .split("\n\n")
    .map((sentence) =>
      sentence
        .split("\n")
        .filter((line) => /^\d+\t/.test(line))
        .map((line) => line.split("\t")),
    )
    .filter((rows) => rows.length > 0)
    .map((rows) => ({
      heads: rows.map((cells) => Number(cells[6])),
      labels: rows.map((cells) => cells[7]),
    }));
}

/** The forests of this many words that have one root. */
export const allTrees = (size) =>
  allHeadArrays(size).filter(
    (heads) => heads.lastIndexOf(0) === heads.indexOf(0, 1) && isForest(heads),
  );
