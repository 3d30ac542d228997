/** Keeps asking the worker for the picture of the latest scene, one at a time. */

import type { FieldInfo } from "gridscope";
import { useEffect, useRef, useState } from "preact/hooks";
import { errorText } from "../state/messages";
import { Cancelled, call } from "../worker/client";
import type { Frame, Scene } from "./model";

/** A picture, with the scene and the field that it shows. */
export interface Shown extends Frame {
  scene: Scene;
  info: FieldInfo;
}

export interface Frames {
  /** The latest picture, which may be of an earlier scene. */
  shown: Shown | undefined;
  /** The picture is of the field that is wanted. */
  isCurrent: boolean;
  /** Why the wanted field has no picture; `cancelled` if the user stopped it. */
  failure: { message: string; cancelled: boolean } | undefined;
  retry(): void;
}

function subjectOf(scene: Scene | undefined): string {
  return JSON.stringify([scene?.source, scene?.revision]);
}

export function useFrames(scene: Scene | undefined, info: FieldInfo): Frames {
  const [shown, setShown] = useState<Shown>();
  const [failed, setFailed] = useState<{ subject: string; error: unknown }>();
  const [isBusy, setBusy] = useState(false);
  const running = useRef<AbortController>(undefined);
  const subject = subjectOf(scene);
  const isCurrent = shown !== undefined && subjectOf(shown.scene) === subject;
  const error = failed?.subject === subject ? failed.error : undefined;
  const isUpToDate = JSON.stringify(shown?.scene) === JSON.stringify(scene) && shown?.info === info;

  // A field that is no longer wanted is dropped; a mere move waits for the picture under way.
  useEffect(() => () => running.current?.abort(), [subject]);

  useEffect(() => () => shown?.image.close(), [shown]);

  useEffect(() => {
    if (!scene || isBusy || running.current || isUpToDate || error) return;
    const controller = new AbortController();
    const { signal } = controller;
    running.current = controller;
    setBusy(true);
    const label = isCurrent ? undefined : `Drawing ${info.name ?? info.id}`;
    call("drawMap", scene, { signal, label })
      .then(
        (frame) => setShown({ ...frame, scene, info }),
        (error) => signal.aborted || setFailed({ subject, error }),
      )
      .finally(() => {
        running.current = undefined;
        setBusy(false);
      });
  });

  return {
    shown,
    isCurrent,
    failure: error
      ? { message: errorText(error), cancelled: error instanceof Cancelled }
      : undefined,
    retry: () => setFailed(undefined),
  };
}
