/** A field in words. */

import type { FieldInfo } from "gridscope";
import { formatTime } from "../ui/format";

export function fieldTitle(info: FieldInfo): string {
  return info.name ?? info.short_name ?? (info.code ? `Parameter ${info.code}` : info.id);
}

/** What tells a field from others of the same title, apart from its time. */
export function qualifiers(info: FieldInfo): string[] {
  const abbreviation = info.short_name === fieldTitle(info) ? null : info.short_name;
  const parts = [abbreviation, info.level?.text, info.variant, info.step, info.distinction];
  return parts.filter((part): part is string => !!part);
}

/** The valid time, unless the wording of the step has already given it. */
export function validTime({ valid_time, step }: FieldInfo): string | undefined {
  const time = valid_time ? formatTime(valid_time) : undefined;
  return time && step?.includes(time.replace(" UTC", "")) ? undefined : time;
}
