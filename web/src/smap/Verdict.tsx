import type { ComponentChildren } from "preact";
import type { Tone } from "../state/messages";
import { Icon } from "../ui/Icon";

interface Props {
  tone: Tone | "success";
  children: ComponentChildren;
  /** A button to go on with. */
  action?: ComponentChildren;
}

/** The outcome of a check. */
export function Verdict({ tone, children, action }: Props) {
  return (
    <div class={`notice smap-verdict ${tone}`} role="status">
      <Icon name={tone === "success" ? "check" : tone} />
      <div class="notice-text">{children}</div>
      {action}
    </div>
  );
}
