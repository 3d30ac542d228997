import { computed, effect, signal } from "@preact/signals";
import { setting } from "./settings";

export const THEME_CHOICES = ["system", "light", "dark"] as const;
export const themeChoice = setting<(typeof THEME_CHOICES)[number]>(
  "theme",
  "system",
  THEME_CHOICES,
);

const darkQuery = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(darkQuery.matches);
darkQuery.onchange = () => {
  systemIsDark.value = darkQuery.matches;
};

/** The theme in force. A canvas reads it in order to be painted again when it changes. */
export const theme = computed(() => {
  if (themeChoice.value !== "system") return themeChoice.value;
  return systemIsDark.value ? "dark" : "light";
});

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});

/** The present value of a token of `styles/tokens.css`, such as `--text`, for use on a canvas. */
export function token(name: `--${string}`): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}
