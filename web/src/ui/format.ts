/** Numbers, sizes and times as the page words them. */

export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

/** "1 field", "1,200 fields". */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** A data value with no more than `digits` significant digits. */
export function formatNumber(value: number, digits = 6): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e10) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size < 1e-4 || size >= 1e10 ? rounded.toExponential() : String(rounded);
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return plural(bytes, "byte");
  const power = Math.min(4, Math.floor(Math.log10(bytes) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${"kMGT"[power - 1]}B`;
}

/** `2024-03-01T18:00:00Z` as `2024-03-01 18:00 UTC`. */
export function formatTime(time: string): string {
  return time.replace(/T(\d\d:\d\d)(?::00|(:[\d.]+))Z$/, " $1$2 UTC");
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** `kg m-2 s-1` as `kg m⁻² s⁻¹`. */
export function formatUnit(unit: string): string {
  const power =
    /(?<=\b(?:[kcmµ]?m|k?g|s|K|h?Pa|J|W|N|sr|mol|day|h|rad))(?:\*\*|\^)?(-?)([1-9])(?![\w.])/g;
  return unit.replace(power, (_, minus, digit) => (minus ? "⁻" : "") + SUPERSCRIPTS[digit]);
}
