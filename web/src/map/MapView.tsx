/** The Map tab: the field on show, its timeline, and the series at a chosen place. */

import { useEffect } from "preact/hooks";
import { PlaceBox } from "../series/PlaceBox";
import { SeriesPanel } from "../series/SeriesPanel";
import type { ViewProps } from "../slots";
import { selection } from "../state/selection";
import { Empty } from "../ui/Notice";
import { call } from "../worker/client";
import { MapPane } from "./MapPane";
import type { Cell } from "./model";
import { type Choices, ink } from "./settings";
import { lastSight, mapView, pickedPlace } from "./state";
import { Timeline } from "./Timeline";
import type { Frames } from "./useFrames";

// Any fault here comes up again, and is shown, when the first map is drawn.
call("prepareMap", { font: ink.peek().font }).catch(() => {});

function pick({ place }: Cell) {
  if (place) pickedPlace.value = place;
}

export function MapView({ file }: ViewProps) {
  const chosen = selection.value;
  if (!chosen) {
    if (file.summary?.fields) return <Empty title="Choose a field to draw" />;
    return (
      <Empty title={file.status === "ready" ? "This file has no fields" : "Looking for fields…"} />
    );
  }
  const { info, ...source } = chosen;
  const place = pickedPlace.value;
  return (
    <>
      <MapPane
        source={source}
        info={info}
        view={mapView}
        marked={place}
        onPick={pick}
        tools={(frames, choices) => <Tools frames={frames} choices={choices} />}
      />
      {place && <SeriesPanel selection={chosen} place={place} />}
    </>
  );
}

function Tools({ frames, choices }: { frames: Frames; choices: Choices }) {
  const { shown } = frames;
  useEffect(() => {
    lastSight.value = shown && {
      size: shown.scene.size,
      bounds: shown.bounds,
      units: shown.description.units,
      markers: shown.key.bar ? shown.key.swatches.map(({ value }) => value) : [],
    };
  }, [shown]);
  return (
    <>
      <PlaceBox disabled={shown?.description.is_placed === false} />
      <Timeline frames={frames} choices={choices} />
    </>
  );
}
