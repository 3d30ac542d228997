/** A map with its controls and its key. It fills a flex column. */

import { type Signal, useSignal } from "@preact/signals";
import type { FieldInfo } from "gridscope";
import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { revision } from "../state/files";
import { Button } from "../ui/Button";
import { formatNumber } from "../ui/format";
import { Icon } from "../ui/Icon";
import { Empty } from "../ui/Notice";
import { useCall } from "../ui/useCall";
import { useSize } from "../ui/useSize";
import { Controls } from "./Controls";
import { type Point, toPane, viewportOf, WHOLE } from "./camera";
import { MapKey } from "./MapKey";
import type { Camera, Cell, Description, Place, Scene, Source } from "./model";
import { Surface } from "./Surface";
import { type Choices, choicesFor, ink, overlays } from "./settings";
import { type Frames, useFrames } from "./useFrames";
import "./map.css";

/** Finer than this costs time and shows nothing more. */
const FINEST_RATIO = 2;

interface Props {
  source: Source;
  /** The description of the source's field, where it is at hand. */
  info?: FieldInfo;
  /** Keeps the camera, for a map that should be as it was left when it shows again. */
  view?: Signal<Scene["view"]>;
  /** A place to mark, and to bring into sight when it changes. */
  marked?: Place | undefined;
  onPick?(cell: Cell): void;
  /** More controls for the toolbar. */
  tools?(frames: Frames, choices: Choices): ComponentChildren;
}

export function MapPane(props: Props) {
  const { file, field } = props.source;
  const found = useCall("field", props.info ? null : { file, field });
  const info = props.info ?? found.value?.info;
  if (found.error) return <Empty title="This field cannot be drawn">{found.error}</Empty>;
  return info ? <DescribedMap {...props} info={info} /> : null;
}

function DescribedMap(props: Props & { info: FieldInfo }) {
  const { source, info, marked, onPick, tools } = props;
  const ownView = useSignal<Scene["view"]>(undefined);
  const view = props.view ?? ownView;
  const stage = useRef<HTMLDivElement>(null);
  const size = useSize(stage);
  const choices = choicesFor(info, source.minus !== undefined);
  const scene: Scene = {
    source,
    revision: revision.value,
    style: choices.style,
    overlays: overlays.value,
    ink: ink.value,
    size,
    ratio: Math.min(devicePixelRatio, FINEST_RATIO),
    view: view.value,
  };
  const frames = useFrames(size.width > 0 && size.height > 0 ? scene : undefined, info);
  const { failure, isCurrent } = frames;
  const shown = failure ? undefined : frames.shown;

  const extent = shown?.description.extent ?? "";
  const cameraOf = (kept: Scene["view"]) => (kept?.extent === extent ? kept.camera : WHOLE);
  const changeCamera = (change: (camera: Camera) => Camera) => {
    view.value = { extent, camera: change(cameraOf(view.peek())) };
  };

  const subject = shown && { source: shown.scene.source, revision: shown.scene.revision };
  const located = useCall("locateOnMap", subject && marked ? { ...subject, place: marked } : null);
  const marker = located.value ?? undefined;
  const reveal = (at: Point, description: Description) =>
    changeCamera((camera) => {
      const { x, y } = toPane(viewportOf(description, size, camera), at);
      const isInSight = x >= 0 && y >= 0 && x <= size.width && y <= size.height;
      const centred = { ...camera, x: at.x / description.columns, y: at.y / description.rows };
      const isOnPicture = [centred.x, centred.y].every((part) => part >= 0 && part <= 1);
      return isInSight || !isOnPicture ? camera : centred;
    });
  useEffect(() => {
    if (marker && shown) reveal(marker, shown.description);
  }, [marker?.x, marker?.y]);

  const note = shown && noteOn(shown.description);
  return (
    <div class="map">
      <div class="toolbar map-toolbar">
        {tools?.(frames, choices)}
        <Controls shown={shown} choices={choices} />
      </div>
      {note && (
        <p class="map-note">
          <Icon name="note" />
          {note}
        </p>
      )}
      <div ref={stage} class="map-stage" aria-busy={!isCurrent && !failure}>
        {shown && (
          <Surface
            shown={shown}
            size={size}
            camera={cameraOf(view.value)}
            marker={marker}
            onCamera={changeCamera}
            onPick={onPick}
          />
        )}
        {failure && (
          <Empty title={failure.cancelled ? "Drawing was stopped" : "This field cannot be drawn"}>
            {failure.cancelled ? <Button onClick={frames.retry}>Draw it</Button> : failure.message}
          </Empty>
        )}
      </div>
      <MapKey shown={shown} />
    </div>
  );
}

/** What a reader should know of how the picture came about. */
export function noteOn(description: Description): string {
  const { note, is_placed, is_resampled, is_difference, statistics } = description;
  const byIndex = "Drawn by index: the values have no place on the Earth.";
  const { min, max, missing, points } = statistics;
  const constant = `${is_difference ? "The difference" : "The value"} is ${formatNumber(min ?? 0)} everywhere.`;
  return [
    note ?? (!is_placed && byIndex),
    is_resampled && "Resampled for drawing: each pixel shows its nearest point.",
    missing === points && "Every value is missing.",
    min !== null && min === max && missing === 0 && points > 1 && constant,
  ]
    .filter(Boolean)
    .join(" ");
}
