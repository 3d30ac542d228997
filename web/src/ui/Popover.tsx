import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "./Button";
import { Icon, type IconName } from "./Icon";

const MARGIN = 8;

interface Props {
  /** The button's text, or with `iconOnly` its accessible name. */
  label: string;
  icon?: IconName;
  iconOnly?: boolean;
  kind?: "primary" | "plain" | "quiet";
  disabled?: boolean;
  /** The content, made only while it shows. */
  children(close: () => void): ComponentChildren;
}

/** A button that opens a floating panel of `MenuItem`s or controls. */
export function Popover({ label, icon, iconOnly, kind, disabled, children }: Props) {
  const id = useId();
  const panel = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);

  useLayoutEffect(() => {
    const element = panel.current;
    if (!isOpen || !element) return;
    const observer = new ResizeObserver(() => placeBesideButton(element));
    observer.observe(element);
    return () => observer.disconnect();
  }, [isOpen]);

  return (
    <>
      <Button
        popovertarget={id}
        icon={icon}
        kind={kind}
        disabled={disabled}
        label={iconOnly ? label : undefined}
      >
        {!iconOnly && (
          <>
            <span class="button-text">{label}</span>
            <Icon name="down" />
          </>
        )}
      </Button>
      <div
        id={id}
        ref={panel}
        class="popover"
        popover="auto"
        onBeforeToggle={(event) => setOpen(event.newState === "open")}
      >
        {isOpen && children(() => panel.current?.hidePopover())}
      </div>
    </>
  );
}

function placeBesideButton(panel: HTMLElement) {
  const button = (panel.previousElementSibling as HTMLElement).getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = panel;
  const left = button.left + width > innerWidth - MARGIN ? button.right - width : button.left;
  const fitsBelow = button.bottom + height + MARGIN < innerHeight;
  const top = fitsBelow ? button.bottom + MARGIN / 2 : button.top - height - MARGIN / 2;
  panel.style.left = `${Math.max(MARGIN, left)}px`;
  panel.style.top = `${Math.max(MARGIN, top)}px`;
}

interface ItemProps {
  onClick(): void;
  icon?: IconName;
  hint?: string;
  disabled?: boolean;
  /** For one of several choices: whether it is the one in force. */
  checked?: boolean;
  children: ComponentChildren;
}

export function MenuItem({ onClick, icon, hint, disabled, checked, children }: ItemProps) {
  return (
    <button
      type="button"
      class="menu-item"
      onClick={onClick}
      disabled={disabled}
      aria-pressed={checked}
    >
      {icon && <Icon name={icon} />}
      <span class="menu-item-text">
        {children}
        {hint && <small>{hint}</small>}
      </span>
      {checked && <Icon name="check" />}
    </button>
  );
}
