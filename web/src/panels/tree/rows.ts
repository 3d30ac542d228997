/** A tree of headers as the rows that show it. */

import type { HeaderNode } from "gridscope";

/** A node's place: its index at each depth, as in `0.3.12`. */
export type Path = string;

export interface Row {
  node: HeaderNode;
  path: Path;
  depth: number;
  /** The row's place among its siblings from 1, and their number. */
  position: number;
  siblings: number;
  /** `undefined` if it has no children. */
  isOpen: boolean | undefined;
  /** The first byte of the GRIB section that holds it, from which octets are counted. */
  section: number | null;
}

export function parentOf(path: Path): Path | undefined {
  const end = path.lastIndexOf(".");
  return end < 0 ? undefined : path.slice(0, end);
}

/** The nodes from the root down to `path`, as far as they exist. */
export function lineage(nodes: readonly HeaderNode[], path: Path | undefined): HeaderNode[] {
  const found: HeaderNode[] = [];
  for (const index of path?.split(".") ?? []) {
    const node = (found.at(-1)?.children ?? nodes)[Number(index)];
    if (!node) return [];
    found.push(node);
  }
  return found;
}

export function holds(node: Pick<HeaderNode, "offset" | "length">, byte: number): boolean {
  return node.offset !== null && byte >= node.offset && byte < node.offset + (node.length ?? 1);
}

/** The innermost node that holds a byte. */
export function pathAt(nodes: readonly HeaderNode[], byte: number): Path | undefined {
  for (const [index, node] of nodes.entries()) {
    if (node.offset !== null && !holds(node, byte)) continue;
    const inner = pathAt(node.children, byte);
    if (inner !== undefined) return `${index}.${inner}`;
    if (node.offset !== null) return `${index}`;
  }
  return undefined;
}

export function isSection(node: HeaderNode): boolean {
  return node.offset !== null && /^Section \d/.test(node.name);
}

/**
 * The rows in order. With `words`, they are the nodes that have them all, with what holds them
 * and what they hold.
 */
export function flatten(
  nodes: readonly HeaderNode[],
  isOpen: (node: HeaderNode, path: Path, depth: number) => boolean,
  words: readonly string[],
): Row[] {
  const rows: Row[] = [];
  function visit(level: readonly HeaderNode[], parent: Row | undefined, wanted: readonly string[]) {
    for (const [index, node] of level.entries()) {
      const path = parent ? `${parent.path}.${index}` : `${index}`;
      const depth = parent ? parent.depth + 1 : 0;
      const text = wanted.length ? `${node.name} ${node.raw ?? ""} ${node.meaning ?? ""}` : "";
      const matches = wanted.every((word) => text.toLowerCase().includes(word));
      const row: Row = {
        node,
        path,
        depth,
        position: index + 1,
        siblings: level.length,
        isOpen: node.children.length ? !matches || isOpen(node, path, depth) : undefined,
        section: parent && isSection(parent.node) ? parent.node.offset : (parent?.section ?? null),
      };
      const count = rows.push(row);
      if (row.isOpen) visit(node.children, row, matches ? [] : wanted);
      if (!matches && rows.length === count) rows.pop();
    }
  }
  visit(nodes, undefined, words);
  return rows;
}

/** Octets as the specification numbers them: from 1 within the section. */
export function octets({ offset, length }: HeaderNode, section: number | null): string {
  if (offset === null || section === null) return "";
  const first = offset - section + 1;
  return length && length > 1 ? `${first}–${first + length - 1}` : `${first}`;
}
