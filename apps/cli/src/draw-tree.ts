interface Node {
  readonly id: string;
  readonly parent_id: string | null;
}

/** The nodes in reading order, each with the lines that lead to it. One whose parent is absent is a root. */
export function drawTree<Item extends Node>(
  nodes: readonly Item[],
): { node: Item; branch: string }[] {
  const children = new Map<string | null, Item[]>(nodes.map(({ id }) => [id, []]));
  const roots: Item[] = [];
  for (const node of nodes) (children.get(node.parent_id) ?? roots).push(node);

  const rows = [];
  const stack = roots.map((node) => ({ node, branch: '', trunk: '' })).reverse();
  for (let row = stack.pop(); row; row = stack.pop()) {
    const { node, branch, trunk } = row;
    rows.push({ node, branch });
    for (const [fromLast, child] of (children.get(node.id) ?? []).toReversed().entries()) {
      const [fork, below] = fromLast === 0 ? ['└─ ', '   '] : ['├─ ', '│  '];
      stack.push({ node: child, branch: trunk + fork, trunk: trunk + below });
    }
  }
  return rows;
}
