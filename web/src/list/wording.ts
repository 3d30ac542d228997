/** A field in words. */

import type { FieldInfo } from "gridscope";

export function fieldTitle(info: FieldInfo): string {
  return info.name ?? info.short_name ?? (info.code ? `Parameter ${info.code}` : info.id);
}

/** What tells a field from others of the same title, apart from its time. */
export function qualifiers(info: FieldInfo): string[] {
  const abbreviation = info.short_name === fieldTitle(info) ? null : info.short_name;
  const parts = [abbreviation, info.level?.text, info.variant, info.step, info.distinction];
  return parts.filter((part): part is string => !!part);
}
