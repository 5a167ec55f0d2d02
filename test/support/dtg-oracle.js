// The derivations of a D-Tree Grammar, straight from section 2 of the paper: d-trees are composed,
// and then the d-edges are removed. No multiset and no chart.
//
// A node is "#", or { label, name, children } with i-edges, { label, name, below, forbidden } with
// a d-edge, or { label, name } for substitution. A grammar is { trees, adjoin }: each tree has a
// `word` and a `root`, and each rule of `adjoin` a `side`, the `label` adjoined and its `site`.

export function dtgText({ trees, adjoin }) {
  const write = (node) => {
    if (node === "#") return node;
    const label = node.label + (node.name ? `/${node.name}` : "");
    if (node.below)
      return `${label} .. ${node.forbidden ? `!${node.forbidden} ` : ""}${write(node.below)}`;
    return node.children ? `${label}(${node.children.map(write).join(" ")})` : label;
  };
  return [
    "dtg 1",
    "start S",
    // No sentence has this word. It only keeps a node T from being refused as a mistake.
    "tree unused = T(#)",
    ...trees.map(({ word, root }) => `tree ${word} = ${write(root)}`),
    ...adjoin.map(({ side, label, site }) => `adjoin ${side} ${label} at ${site}`),
    ...new Set(trees.map(({ word }) => `word ${word} = ${word}`)),
  ].join("\n");
}

/** A fresh copy, whose nodes know their parent and their word. */
function instantiate({ word, root }, head) {
  const owner = { word, head };
  const nodes = [];
  const copy = (source, parent) => {
    if (source === "#") return { owner, isWord: true };
    const kind = source.below ? "foot" : source.children ? "inner" : "slot";
    const node = { ...source, kind, owner, parent };
    nodes.push(node);
    node.kids = (source.below ? [source.below] : (source.children ?? [])).map((kid) =>
      copy(kid, node),
    );
    node.bottom = node.kids[0];
    return node;
  };
  copy(root, undefined);
  return nodes;
}

const upFrom = (node) => (node ? [node, ...upFrom(node.parent)] : []);
const wordsUnder = (node) => (node.isWord ? [node.owner] : node.kids.flatMap(wordsUnder));

/** Runs `then` with the child under the parent, and puts things back. */
function hanging(parent, child, then) {
  const before = [parent.kids, child.parent];
  [parent.kids, child.parent] = [[child], parent];
  then();
  [parent.kids, child.parent] = before;
}

function obeysSic(foot) {
  const path = upFrom(foot.bottom);
  const between = path.slice(1, path.indexOf(foot));
  // Only an i-edge parts two nodes of the derived tree.
  return !between.some(
    (node, at) =>
      node.name === foot.forbidden &&
      between.slice(0, at + 1).some(({ kind }) => kind === "inner") &&
      between.slice(at + 1).some(({ kind }) => kind === "inner"),
  );
}

/** Each derivation of at most so many words, as "a b/2 0": its words and their heads. */
export function dtgDerivations({ trees, adjoin }, mostWords) {
  const found = [];
  const top = { kind: "top", kids: [] };

  function finish(nodes) {
    const feet = nodes.filter(({ kind }) => kind === "foot");
    if (top.kids[0].label !== "S" || feet.some((foot) => foot.label !== foot.kids[0].label)) return;
    if (!feet.every((foot) => !foot.forbidden || obeysSic(foot))) return;
    const words = wordsUnder(top);
    found.push(
      `${words.map(({ word }) => word).join(" ")}/${words.map(({ head }) => words.indexOf(head) + 1).join(" ")}`,
    );
  }

  /** The components above a substituted one go in above `bottom` or higher, the lowest first. */
  function insert(feet, bottom, then) {
    if (feet.length === 0) return then();
    const [{ foot, root }, ...higher] = feet;
    for (const node of upFrom(bottom)) {
      const { parent } = node;
      if (parent?.kind === "foot" || parent === top)
        hanging(parent, root, () => hanging(foot, node, () => insert(higher, root, then)));
    }
  }

  /** `at` is the next node to be filled, and `side` where it may still take sisters. */
  function grow(nodes, words, at, side) {
    const node = nodes[at];
    if (!node) return finish(nodes);
    const added = words < mostWords ? trees.map((tree) => instantiate(tree, node.owner)) : [];
    if (node.kind === "slot") {
      for (const fresh of added) {
        const rootOf = (one) => upFrom(one).find(({ parent }) => !parent || parent.kind === "foot");
        for (const component of fresh.filter(
          (one) => rootOf(one) === one && one.label === node.label,
        )) {
          const feet = upFrom(component.parent)
            .filter(({ kind }) => kind === "foot")
            .map((foot) => ({ foot, root: rootOf(foot) }));
          hanging(node, component, () =>
            insert(feet, node, () => grow([...nodes, ...fresh], words + 1, at + 1, "left")),
          );
        }
      }
      return;
    }
    for (const fresh of node.kind === "inner" ? added : []) {
      if (
        !adjoin.some(
          (rule) => rule.side === side && rule.site === node.label && rule.label === fresh[0].label,
        )
      )
        continue;
      const { kids } = node;
      node.kids = side === "left" ? [fresh[0], ...kids] : [...kids, fresh[0]];
      grow([...nodes, ...fresh], words + 1, at, side);
      node.kids = kids;
    }
    if (side === "left") grow(nodes, words, at, "right");
    else grow(nodes, words, at + 1, "left");
  }

  for (const tree of trees) {
    const nodes = instantiate(tree, undefined);
    hanging(top, nodes[0], () => grow(nodes, 1, 0, "left"));
  }
  return found;
}
