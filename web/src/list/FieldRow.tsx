import type { FieldInfo } from "gridscope";
import { chosenFields, selection } from "../state/selection";
import { formatUnit } from "../ui/format";
import { Icon } from "../ui/Icon";
import { fieldTitle, qualifiers, validTime } from "./wording";

export function rowId(field: number): string {
  return `field-${field}`;
}

interface Props {
  field: number;
  info: FieldInfo;
  /** The row's place in the list, and the list's length. */
  index: number;
  total: number;
  canTick: boolean;
}

export function FieldRow({ field, info, index, total, canTick }: Props) {
  const isTicked = chosenFields.value.has(field);
  const time = info.code && validTime(info);
  const line = [...qualifiers(info), time || info.description].filter(Boolean).join(" · ");
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus and points at its row.
    <div
      id={rowId(field)}
      class="field-row"
      role="option"
      aria-selected={selection.value?.field === field}
      aria-checked={isTicked || undefined}
      aria-posinset={index + 1}
      aria-setsize={total}
      data-row={index}
      title={[info.label, info.description, info.error].filter(Boolean).join("\n")}
    >
      {canTick && (
        <span class="tick" title="Tick for export as GRIB">
          <Icon name="check" />
        </span>
      )}
      <span class="field-name truncate">{fieldTitle(info)}</span>
      {info.error ? (
        <span class="badge error">unreadable</span>
      ) : (
        <span class="field-unit truncate">{info.unit && formatUnit(info.unit)}</span>
      )}
      <span class="field-line truncate">{line}</span>
    </div>
  );
}
