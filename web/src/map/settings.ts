/** The user's choices of colours, ranges, units and lines, which outlast a visit. */

import { computed, signal } from "@preact/signals";
import type { FieldInfo } from "gridscope";
import { setting } from "../state/settings";
import { theme, token } from "../state/theme";
import type { Ink, Overlays, Range, Style } from "./model";

const MOST_REMEMBERED = 100;

export const COLORMAPS = {
  automatic: "Automatic",
  viridis: "Viridis",
  magma: "Magma",
  inferno: "Inferno",
  plasma: "Plasma",
  cividis: "Cividis",
  grey: "Grey",
  blue_red: "Blue–red",
  brown_green: "Brown–green",
} as const;

export type ColormapChoice = keyof typeof COLORMAPS;

function palette(name: string) {
  const names = Object.keys(COLORMAPS) as ColormapChoice[];
  return {
    colormap: setting<ColormapChoice>(`${name}.colormap`, "automatic", names),
    reversed: setting<boolean>(`${name}.reversed`, false),
  };
}

const palettes = { values: palette("map.values"), differences: palette("map.differences") };

export const overlaySettings = {
  coasts: setting<boolean>("map.coasts", true),
  borders: setting<boolean>("map.borders", true),
  graticule: setting<boolean>("map.graticule", true),
  values: setting<boolean>("map.cellValues", true),
};

export const overlays = computed(
  (): Overlays => ({
    coasts: overlaySettings.coasts.value,
    borders: overlaySettings.borders.value,
    graticule: overlaySettings.graticule.value,
    values: overlaySettings.values.value,
  }),
);

export const ink = computed(
  (): Ink => ({
    theme: theme.value,
    font: token("--font"),
    text: token("--text"),
    muted: token("--text-muted"),
    border: token("--border-strong"),
    surface: token("--surface"),
  }),
);

/** A setting that holds a number or a word for each of the latest keys. */
function table(name: string) {
  const text = setting<string>(name, "[]");
  const entries = computed(() => {
    try {
      return new Map<string, unknown>(JSON.parse(text.value));
    } catch {
      return new Map<string, unknown>();
    }
  });
  return {
    get: (key: string) => entries.value.get(key),
    set(key: string, value: string | number | undefined) {
      const others = [...entries.peek()].filter(([other]) => other !== key);
      if (value !== undefined) others.push([key, value]);
      text.value = JSON.stringify(others.slice(-MOST_REMEMBERED));
    },
  };
}

const units = table("map.units");
const scales = table("map.scales");

/** The range that stays while stepping through time, for the scale that has this name. */
const heldRange = signal<(Range & { scale: string }) | undefined>(undefined);

export function releaseRange() {
  heldRange.value = undefined;
}

/** The choices that apply to one field, or to its difference from another. */
export function choicesFor(info: FieldInfo, isSubtracted: boolean) {
  const isDifference = info.is_difference || isSubtracted;
  const { colormap, reversed } = isDifference ? palettes.differences : palettes.values;
  const storedUnit = info.unit ?? "";
  // Heights and depths of snow share the metre, but nobody wants both in the same unit.
  const quantity = JSON.stringify([info.name ?? info.code ?? info.id, storedUnit, isDifference]);
  const chosenUnit = units.get(quantity);
  const unit = typeof chosenUnit === "string" ? chosenUnit : undefined;
  const log = scales.get(`${quantity} log`) === 1;
  const scale = JSON.stringify([quantity, info.level?.text, unit, log]);
  const end = (name: keyof Range) => {
    const value = scales.get(`${scale} ${name}`);
    return typeof value === "number" ? value : undefined;
  };
  const manual: Range = { min: end("min"), max: end("max") };
  const held = heldRange.value?.scale === scale ? heldRange.value : undefined;
  const setEnd = (name: keyof Range, value: number | undefined) =>
    scales.set(`${scale} ${name}`, value);
  return {
    style: {
      colormap: colormap.value === "automatic" ? undefined : colormap.value,
      reversed: reversed.value,
      min: manual.min ?? held?.min,
      max: manual.max ?? held?.max,
      log,
      unit,
    } satisfies Style,
    colormap,
    reversed,
    manual,
    isManual: manual.min !== undefined || manual.max !== undefined,
    isHeld: held !== undefined,
    setEnd,
    setUnit: (name: string | undefined) => units.set(quantity, name),
    setLog: (isOn: boolean) => scales.set(`${quantity} log`, isOn ? 1 : undefined),
    hold({ min, max }: Range) {
      if (heldRange.peek()?.scale !== scale) heldRange.value = { min, max, scale };
    },
    fit() {
      setEnd("min", undefined);
      setEnd("max", undefined);
      releaseRange();
    },
  };
}

export type Choices = ReturnType<typeof choicesFor>;
