/** Steps and plays through the times of the quantity on show, with the colour range held. */

import { useEffect, useState } from "preact/hooks";
import { positionOf, useHasSeveral, useSteps } from "../series/steps";
import { selectField, selection } from "../state/selection";
import { Button } from "../ui/Button";
import { formatTime } from "../ui/format";
import { useCall } from "../ui/useCall";
import { type Choices, releaseRange } from "./settings";
import type { Frames } from "./useFrames";

const FRAME_MS = 350;

export function Timeline({ frames, choices }: { frames: Frames; choices: Choices }) {
  const { shown, isCurrent, failure } = frames;
  const chosen = selection.value;
  // The picture comes first: finding the other times can take a while among many fields.
  const steps = useSteps(shown || failure ? chosen : undefined, "time");
  const position = chosen ? positionOf(steps, chosen) : -1;
  const step = steps[position];
  const hasTimes = step !== undefined && steps.length > 1;
  const isShown = useHasSeveral(steps);
  const time = useCall("stepTime", hasTimes ? step : null).value;
  const [isPlaying, setPlaying] = useState(false);

  const go = (wanted: number) => {
    const next = steps[(wanted + steps.length) % steps.length];
    if (!next) return;
    const { min, max } = shown?.description.statistics ?? {};
    // The range of a field that is all one value, as rain is at the start, suits no later one.
    if (isCurrent && shown?.key.bar && min !== max) choices.hold(shown.key.bar);
    void selectField(next.file, next.field, next.slice);
  };

  const isDone = isCurrent || failure !== undefined;
  useEffect(() => {
    if (!isPlaying || !isDone) return;
    if (!hasTimes || failure?.cancelled) return setPlaying(false);
    const timer = setTimeout(() => go(position + 1), FRAME_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, isDone, hasTimes, position]);

  useEffect(() => {
    if (position === -1) releaseRange();
  }, [position, chosen]);

  if (!isShown) return null;
  const words = time ? formatTime(time) : "";
  return (
    <fieldset class="map-timeline" aria-label="Time" disabled={!hasTimes}>
      <Button kind="quiet" icon="left" label="Previous time" onClick={() => go(position - 1)} />
      <Button
        icon={isPlaying ? "pause" : "play"}
        label={isPlaying ? "Pause" : "Play through time"}
        onClick={() => setPlaying(!isPlaying)}
      />
      <Button kind="quiet" icon="right" label="Next time" onClick={() => go(position + 1)} />
      <input
        type="range"
        aria-label="Time step"
        aria-valuetext={words}
        min={0}
        max={steps.length - 1}
        value={position}
        onInput={(event) => go(event.currentTarget.valueAsNumber)}
      />
      <span class="map-time small">
        <span class="map-time-words">{words}</span>
        <span class="muted">{hasTimes && `${position + 1} of ${steps.length}`}</span>
      </span>
    </fieldset>
  );
}
