/** The choices of colours, range, unit and lines. */

import type { Signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "../ui/Button";
import { formatUnit } from "../ui/format";
import { Popover } from "../ui/Popover";
import { useCall } from "../ui/useCall";
import type { Bar, Overlays, Range } from "./model";
import { type Choices, COLORMAPS, type ColormapChoice, overlaySettings } from "./settings";
import type { Shown } from "./useFrames";
import { css } from "./words";

const OVERLAY_NAMES: Record<keyof Overlays, string> = {
  coasts: "Coastlines",
  borders: "Country borders",
  graticule: "Graticule",
  values: "Values in large cells",
};

interface Props {
  shown: Shown | undefined;
  choices: Choices;
}

export function Controls({ shown, choices }: Props) {
  const bar = shown?.key.bar;
  return (
    <div class="map-controls">
      {bar && (choices.isManual || choices.isHeld) && (
        <Button kind="quiet" title="Fit the colours to this field" onClick={choices.fit}>
          <span class="badge note">{choices.isManual ? "Manual range" : "Range held"}</span>
          Refit
        </Button>
      )}
      <Popover label="Display" disabled={!shown}>
        {() => (
          <div class="map-options">
            {bar && <Palette choices={choices} />}
            {bar && <Scale bar={bar} shown={shown} choices={choices} />}
            <fieldset class="map-option-grid">
              <legend>Show</legend>
              {Object.entries(OVERLAY_NAMES).map(([name, label]) => (
                <Check key={name} label={label} state={overlaySettings[name as keyof Overlays]} />
              ))}
            </fieldset>
          </div>
        )}
      </Popover>
    </div>
  );
}

function Check({ label, state }: { label: string; state: Signal<boolean> }) {
  const toggle = () => {
    state.value = !state.value;
  };
  return (
    <label class="row">
      <input type="checkbox" checked={state.value} onChange={toggle} />
      {label}
    </label>
  );
}

function Palette({ choices: { colormap, reversed } }: { choices: Choices }) {
  const previews = new Map(useCall("colormaps", {}).value);
  const choose = (name: string) => {
    colormap.value = name as ColormapChoice;
  };
  const preview = (name: string) => {
    const colors = previews.get(name)?.map(css).join();
    return colors && `linear-gradient(to ${reversed.value ? "left" : "right"}, ${colors})`;
  };
  return (
    <fieldset class="map-option-grid">
      <legend>Colours</legend>
      {Object.entries(COLORMAPS).map(([name, label]) => (
        <label key={name} class="row">
          <input
            type="radio"
            name="colormap"
            checked={colormap.value === name}
            onChange={() => choose(name)}
          />
          {name !== "automatic" && (
            <span class="map-preview" style={{ background: preview(name) }} />
          )}
          {label}
        </label>
      ))}
      <Check label="Reversed" state={reversed} />
    </fieldset>
  );
}

function Scale({ bar, shown, choices }: { bar: Bar; shown: Shown; choices: Choices }) {
  const { units } = shown.description;
  return (
    <fieldset class="map-option-grid">
      <legend>Range</legend>
      <RangeEnd name="min" label="From" bar={bar} choices={choices} />
      <RangeEnd name="max" label="To" bar={bar} choices={choices} />
      <label class="row">
        <input
          type="checkbox"
          checked={choices.style.log}
          onChange={(event) => choices.setLog(event.currentTarget.checked)}
        />
        Log scale
      </label>
      {units.length > 0 && (
        <label class="map-field">
          Unit
          <select
            value={choices.style.unit ?? ""}
            onChange={(event) => choices.setUnit(event.currentTarget.value || undefined)}
          >
            <option value="">As stored</option>
            {units.map(({ name }) => (
              <option key={name} value={name}>
                {formatUnit(name)}
              </option>
            ))}
          </select>
        </label>
      )}
      <p class="map-option-note muted small">
        {shown.scene.style.log && !bar.log
          ? "No value is above zero, so the scale stays linear."
          : "An empty end is automatic, and leaves outliers beyond the colours."}
      </p>
    </fieldset>
  );
}

function RangeEnd(props: { name: keyof Range; label: string; bar: Bar; choices: Choices }) {
  const { name, label, bar, choices } = props;
  const input = useRef<HTMLInputElement>(null);
  const manual = choices.manual[name];
  // Set only when it changes: a picture that arrives in mid-word must not wipe the box.
  useLayoutEffect(() => {
    if (input.current) input.current.value = String(manual ?? "");
  }, [manual]);
  return (
    <label class="map-field">
      {label}
      <input
        ref={input}
        type="number"
        step="any"
        placeholder={String(bar[name])}
        onChange={({ currentTarget: { valueAsNumber } }) =>
          choices.setEnd(name, Number.isFinite(valueAsNumber) ? valueAsNumber : undefined)
        }
      />
    </label>
  );
}
