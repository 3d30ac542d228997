/** What the shell shows in its places. A new view is one import and one entry here. */

import type { ComponentType } from "preact";
import { ExportMenu } from "./export/ExportMenu";
import { MapView } from "./map/MapView";
import { panelViews } from "./panels/views";
import { smapViews } from "./smap/views";
import type { OpenFile } from "./state/files";

export interface ViewProps {
  /** The current file, which has a `summary`. */
  file: OpenFile;
}

export interface View {
  /** What `viewId` holds while the view is on show. */
  id: string;
  label: string;
  /** Fills a flex column. It stays mounted while the file or field changes. */
  Component: ComponentType<ViewProps>;
  /** Whether the view has anything to say about this file. */
  fits(file: OpenFile): boolean;
}

/** The tabs, in order. */
export const views: View[] = [
  {
    id: "map",
    label: "Map",
    Component: MapView,
    fits: ({ summary }) => summary?.format !== "smap_qa",
  },
  ...smapViews,
  ...panelViews,
];

/** Controls at the right end of the tabs. */
export const actions: ComponentType<ViewProps>[] = [ExportMenu];

/** The content of the "Search tables" dialog, which needs no file. */
export { TableSearch } from "./panels/TableSearch";
