/** Places, values and colours as the map words them. */

import type { FieldInfo } from "gridscope";
import { formatNumber, formatUnit } from "../ui/format";
import type { Color, DisplayUnit, Key, Place, Swatch } from "./model";

export function formatPlace([lat, lon]: Place): string {
  const angle = (degrees: number, positive: string, negative: string) =>
    `${Math.abs(degrees).toFixed(3)}°${degrees < 0 ? negative : positive}`;
  return `${angle(lat, "N", "S")} ${angle(lon, "E", "W")}`;
}

/** A stored value in a display unit, without the digits that single precision never held. */
export function convert(stored: number, unit: DisplayUnit | undefined): number {
  if (!unit) return stored;
  const shown = stored * unit.factor + unit.offset;
  if (unit.offset === 0) return shown;
  const decimals = 5 - Math.floor(Math.log10(Math.max(Math.abs(stored), Math.abs(unit.offset))));
  return Number(shown.toFixed(Math.max(decimals, 0)));
}

/** A value in about `digits` digits, but never rounded to tens: 101325.3 is not 101330. */
export function formatShort(value: number, digits: number): string {
  const whole = Math.floor(Math.log10(Math.abs(value))) + 1;
  return formatNumber(value, whole <= 7 ? Math.max(digits, whole) : digits);
}

/** The unit to print beside a number. A code table's name, or "Numeric", is not one. */
export function unitText(info: Pick<FieldInfo, "unit">, unit?: DisplayUnit): string {
  const text = unit?.name ?? info.unit ?? "";
  return /^(1|-|numeric|non-dim|dimensionless|.*table.*)$/i.test(text) ? "" : formatUnit(text);
}

/** Whether a value is a class or a producer's marker, which has no unit. */
export function isCode(key: Key, value: number): boolean {
  return key.swatches.some((swatch) => swatch.value === value);
}

export function swatchText({ value, meaning }: Swatch): string {
  return `${formatNumber(value)}: ${meaning ?? "not in the code table"}`;
}

export function formatShare(count: number, total: number): string {
  const percent = (100 * count) / total;
  if (percent < 0.1) return "<0.1%";
  if (percent > 99.9 && count < total) return ">99.9%";
  return `${Number(percent.toFixed(1))}%`;
}

export function css([red, green, blue]: Color): string {
  return `rgb(${red} ${green} ${blue})`;
}
