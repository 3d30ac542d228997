import { currentFile } from "../state/files";
import { stepField } from "./query";

export const FILTER_ID = "field-filter";

const TAKES_TEXT = "input, select, textarea, dialog, [popover]";
const SCROLLS = ".pane, .virtual-list";

/** Lets the arrow keys step through fields wherever they have no other use. Gives the undoing. */
export function stepOnArrowKeys(): () => void {
  function onKey(event: KeyboardEvent) {
    const { target, key, altKey, ctrlKey, metaKey, defaultPrevented } = event;
    if (defaultPrevented || altKey || ctrlKey || metaKey || !(target instanceof Element)) return;
    if (target.closest(TAKES_TEXT)) return;
    const steps = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 }[key];
    if (key === "/") document.getElementById(FILTER_ID)?.focus();
    else if (steps && currentFile.peek()?.summary && !target.closest(SCROLLS))
      void stepField(steps);
    else return;
    event.preventDefault();
  }
  addEventListener("keydown", onKey);
  return () => removeEventListener("keydown", onKey);
}

const PAGE = 10;
const FAR = 2 ** 24;

/** How many rows a key moves by in a list. */
export function listSteps(key: string): number | undefined {
  return { ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE, PageDown: PAGE, Home: -FAR, End: FAR }[key];
}
