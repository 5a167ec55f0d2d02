/** All memos forget what they hold each time that they have made this many nodes between them. */
const MOST_NODES = 400_000;
let nodesMade = 0;

/** A place in a memo, reached by one part of the key after another. */
class MemoNode<Value> {
  value: Value | undefined = undefined;
  // Most nodes have one branch, and a Map costs hundreds of bytes.
  #firstPart: unknown = undefined;
  #first: MemoNode<Value> | undefined = undefined;
  #others: Map<unknown, MemoNode<Value>> | undefined = undefined;

  at(part: unknown): MemoNode<Value> {
    if (this.#first && this.#firstPart === part) return this.#first;
    const known = this.#others?.get(part);
    if (known) return known;
    const node = new MemoNode<Value>();
    nodesMade++;
    if (this.#first) {
      this.#others ??= new Map();
      this.#others.set(part, node);
    } else [this.#firstPart, this.#first] = [part, node];
    return node;
  }
}

/**
 * Remembers values by keys of several parts, without joining the parts into a new string:
 *
 *     const node = memo.at(tag).at(relation);
 *     node.value ??= write(tag, relation);
 */
export class Memo<Value> {
  #root = new MemoNode<Value>();
  #madeAt = nodesMade;

  at(part: unknown): MemoNode<Value> {
    if (nodesMade - this.#madeAt > MOST_NODES)
      [this.#root, this.#madeAt] = [new MemoNode(), nodesMade];
    return this.#root.at(part);
  }
}
