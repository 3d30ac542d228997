import type { ComponentChildren, ComponentProps } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useSize } from "./useSize";

/** Browsers cap an element's height, Firefox near 17 million pixels. Longer lists scroll faster. */
const TALLEST = 8_000_000;
const OVERSCAN = 4;

type Props = Omit<ComponentProps<"div">, "children" | "class" | "ref"> & {
  count: number;
  rowHeight: number;
  /** A row to scroll into view whenever it changes. */
  reveal?: number | undefined;
  class?: string;
  /** Makes rows `first` up to `end`, each exactly `rowHeight` pixels high. */
  children(first: number, end: number): ComponentChildren;
};

/** A scrolling list of any length that makes only the rows in view. */
export function VirtualList({ count, rowHeight, reveal, class: extra, children, ...rest }: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  const { height } = useSize(scroller);
  // Kept apart from `scrollTop`, whose whole pixels may each stand for many rows.
  const [position, setPosition] = useState({ scrollTop: 0, offset: 0 });

  const fullHeight = count * rowHeight;
  const shownHeight = Math.min(fullHeight, TALLEST);
  const speed = fullHeight > TALLEST ? (fullHeight - height) / (shownHeight - height) : 1;
  const offset = Math.max(0, Math.min(position.offset, fullHeight - height));

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || reveal === undefined || height === 0) return;
    const top = reveal * rowHeight;
    const nearest = Math.min(top, Math.max(offset, top + rowHeight - height));
    if (nearest === offset) return;
    const isFar = Math.abs(nearest - offset) > height;
    const wanted = isFar ? Math.max(0, top - height / 3) : nearest;
    element.scrollTop = wanted / speed;
    setPosition({ scrollTop: element.scrollTop, offset: wanted });
  }, [reveal, height > 0]);

  const first = Math.max(0, Math.floor(offset / rowHeight) - OVERSCAN);
  const end = Math.min(count, Math.ceil((offset + height) / rowHeight) + OVERSCAN);
  const top = position.scrollTop - offset + first * rowHeight;

  return (
    <div
      {...rest}
      ref={scroller}
      class={`virtual-list ${extra ?? ""}`}
      onScroll={({ currentTarget: { scrollTop } }) => {
        if (scrollTop !== position.scrollTop) setPosition({ scrollTop, offset: scrollTop * speed });
      }}
    >
      <div class="virtual-space" style={{ height: `${shownHeight}px` }}>
        <div style={{ transform: `translateY(${top}px)` }}>{children(first, end)}</div>
      </div>
    </div>
  );
}
