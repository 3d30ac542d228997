import type { ComponentChildren } from "preact";
import type { Tone } from "../state/messages";
import { Icon } from "./Icon";

/** A sentence or two in a tinted box. */
export function Notice({ tone, children }: { tone: Tone; children: ComponentChildren }) {
  return (
    <div class={`notice ${tone}`} role={tone === "error" ? "alert" : undefined}>
      <Icon name={tone} />
      <div class="notice-text">{children}</div>
    </div>
  );
}

/** Fills a pane that has nothing to show, and says why. */
export function Empty({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      <p class="empty-title">{title}</p>
      {children && <div class="empty-text">{children}</div>}
    </div>
  );
}
