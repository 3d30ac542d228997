import type { View } from "../slots";
import { Bytes } from "./bytes/Bytes";
import { Compare } from "./compare/Compare";
import { Details } from "./Details";
import { Findings } from "./Findings";

/** A `.qa` file is a table of text, with no headers and no fields. */
const hasStructure: View["fits"] = ({ summary }) => summary?.format !== "smap_qa";

export const panelViews: View[] = [
  { id: "details", label: "Details", Component: Details, fits: hasStructure },
  { id: "bytes", label: "Bytes", Component: Bytes, fits: hasStructure },
  { id: "findings", label: "Findings", Component: Findings, fits: () => true },
  { id: "compare", label: "Compare", Component: Compare, fits: hasStructure },
];
