/** The items under each key, both in order of first appearance. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function indicesOf(items: readonly { readonly index: number }[]): number[] {
  return items.map((item) => item.index);
}

/** Line numbers in order, each once. */
export function sortedLines(lines: Iterable<number | undefined>): number[] {
  return [...new Set(lines)].filter((line) => line !== undefined).sort((a, b) => a - b);
}
