/** Chooses between the whole field and a box of latitudes and longitudes. */

import { computed, signal } from "@preact/signals";
import type { Bounds } from "../map/model";
import { lastSight } from "../map/state";
import { Button } from "../ui/Button";

const EDGES = ["South", "West", "North", "East"] as const;

const isBox = signal(false);
const edges = signal<readonly string[]>(["", "", "", ""]);

/** The box, `undefined` for the whole field, or a sentence that says what is wrong with it. */
export const area = computed((): Bounds | string | undefined => {
  if (!isBox.value) return undefined;
  const [south = 0, west = 0, north = 0, east = 0] = edges.value.map(Number);
  if (edges.value.some((edge) => edge === "")) return "Give all four edges, in degrees.";
  if (south < -90 || north > 90) return "Latitudes run from -90 to 90.";
  if (south > north) return "The south edge is north of the north edge.";
  return [south, west, north, east];
});

function takeView() {
  const bounds = lastSight.peek()?.bounds;
  if (!bounds) return;
  const [south, , north] = bounds;
  const scale = 10 ** Math.max(1, Math.ceil(2 - Math.log10(north - south || 1)));
  const outward = (edge: number, nth: number) => (nth < 2 ? Math.floor : Math.ceil)(edge * scale);
  edges.value = bounds.map((edge, nth) => String(outward(edge, nth) / scale));
}

function choose(wantsBox: boolean) {
  isBox.value = wantsBox;
  if (wantsBox && edges.peek().every((edge) => edge === "")) takeView();
}

function setEdge(nth: number, text: string) {
  edges.value = edges.peek().with(nth, text);
}

export function AreaChooser() {
  const option = (wantsBox: boolean, label: string) => (
    <label class="row">
      <input
        type="radio"
        name="export-area"
        checked={isBox.value === wantsBox}
        onChange={() => choose(wantsBox)}
      />
      {label}
    </label>
  );
  return (
    <fieldset class="export-area" aria-label="Area">
      {option(false, "Whole field")}
      {option(true, "A box")}
      {isBox.value && (
        <>
          <Button kind="quiet" disabled={!lastSight.value?.bounds} onClick={takeView}>
            Use the map’s view
          </Button>
          <div class="export-edges">
            {EDGES.map((name, nth) => (
              <label key={name} class="muted small">
                {name}
                <input
                  type="number"
                  step="any"
                  value={edges.value[nth]}
                  onInput={(event) => setEdge(nth, event.currentTarget.value)}
                />
              </label>
            ))}
          </div>
        </>
      )}
      {typeof area.value === "string" && (
        <p class="export-problem small" role="alert">
          {area.value}
        </p>
      )}
    </fieldset>
  );
}
