import type { View } from "../slots";
import { GranuleView } from "./GranuleView";
import { QaView } from "./QaView";
import "./smap.css";

/** The tabs of a SMAP granule, and of its `.qa` file. */
export const smapViews: View[] = [
  {
    id: "granule",
    label: "Granule",
    Component: GranuleView,
    fits: ({ summary }) => summary?.format === "smap",
  },
  {
    id: "qa",
    label: "QA",
    Component: QaView,
    fits: ({ summary }) => summary?.format === "smap" || summary?.format === "smap_qa",
  },
];
