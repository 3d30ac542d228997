/** What the Map tab keeps while another tab shows, and what exports take from it. */

import { signal } from "@preact/signals";
import type { Bounds, DisplayUnit, Place, Scene, Size } from "./model";

export const mapView = signal<Scene["view"]>(undefined);

/** The place that the user clicked or typed. */
export const pickedPlace = signal<Place | undefined>(undefined);

/** What the latest picture showed. */
export interface Sight {
  size: Size;
  bounds: Bounds | undefined;
  /** The units that its values can be shown in. */
  units: readonly DisplayUnit[];
  /** The producer's codes among its values. */
  markers: readonly number[];
}

export const lastSight = signal<Sight | undefined>(undefined);
