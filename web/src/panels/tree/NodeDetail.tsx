import type { HeaderNode } from "gridscope";
import type { ComponentChildren } from "preact";
import { formatCount } from "../../ui/format";
import { isSection, octets } from "./rows";

interface Props {
  /** The chosen node, last after those that hold it. */
  lineage: readonly HeaderNode[];
  /** Shown when no node is chosen. */
  hint: string;
  children?: ComponentChildren;
}

/** The chosen row in full, since the tree cuts long text short. */
export function NodeDetail({ lineage, hint, children }: Props) {
  const node = lineage.at(-1);
  const isLong = !!node?.raw && (node.raw.length > 200 || node.raw.includes("\n"));
  return (
    <section class={isLong ? "node-detail long" : "node-detail"} aria-label="Chosen header">
      <div class="pane" tabIndex={0}>
        {node ? (
          <>
            <p>
              <strong>{node.name}</strong> <span class="muted small">{where(lineage)}</span>
            </p>
            {isLong ? (
              <>
                <p class="muted">{node.meaning}</p>
                <pre>{node.raw}</pre>
              </>
            ) : (
              <p>
                {node.raw !== null && <code>{node.raw}</code>} {node.meaning}
              </p>
            )}
          </>
        ) : (
          <p class="muted">{hint}</p>
        )}
      </div>
      {children}
    </section>
  );
}

function where(lineage: readonly HeaderNode[]): string {
  const node = lineage.at(-1) as HeaderNode;
  const above = lineage.slice(0, -1);
  const section = above.findLast(isSection);
  const many = (node.length ?? 1) > 1;
  const within = section
    ? `${section.name.split(":")[0]}, octet${many ? "s" : ""} ${octets(node, section.offset)}`
    : above.map(({ name }) => name).join(" › ");
  const bytes = node.offset === null ? "" : byteRange(node.offset, node.length ?? 1);
  return [within, bytes].filter(Boolean).join(" · ");
}

/** "byte 16", or "bytes 16–19". */
export function byteRange(offset: number, length: number): string {
  const first = formatCount(offset);
  return length > 1 ? `bytes ${first}–${formatCount(offset + length - 1)}` : `byte ${first}`;
}
