import type { ComponentProps } from "preact";
import { Icon, type IconName } from "./Icon";

type Props = Omit<ComponentProps<"button">, "icon" | "class"> & {
  icon?: IconName;
  /** Names a button that shows only its icon. */
  label?: string;
  kind?: "primary" | "plain" | "quiet";
  class?: string;
};

export function Button({ icon, label, kind = "plain", class: extra, children, ...rest }: Props) {
  return (
    <button
      type="button"
      class={`button ${kind} ${children ? "" : "icon-only"} ${extra ?? ""}`}
      aria-label={label}
      title={label}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
