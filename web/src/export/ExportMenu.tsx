/** The Export button and its menu. */

import { useState } from "preact/hooks";
import type { ViewProps } from "../slots";
import { notify, report } from "../state/messages";
import { chosenFields, type Selection, selection } from "../state/selection";
import { setting } from "../state/settings";
import { Button } from "../ui/Button";
import { Dialog } from "../ui/Dialog";
import { plural } from "../ui/format";
import { MenuItem, Popover } from "../ui/Popover";
import { AreaChooser, area } from "./AreaChooser";
import { projectionOf, saveField, saveGrib, saveList, savePicture } from "./save";
import type { FieldFormat } from "./worker";
import "./export.css";

const skipMissing = setting<boolean>("export.skipMissing", false);

export function ExportMenu({ file }: ViewProps) {
  const [projection, setProjection] = useState<string>();
  const chosen = selection.value;

  async function showProjection(field: Selection) {
    const text = await projectionOf(field);
    if (text) setProjection(text);
    else notify("This field’s grid has no projection that PROJ can describe.");
  }

  return (
    <>
      <Popover label="Export" icon="download" disabled={!file.summary?.fields}>
        {(close) => {
          const item = (name: string, hint: string, work: false | (() => Promise<void>)) => (
            <MenuItem
              hint={hint}
              disabled={!work}
              onClick={() => {
                close();
                if (work) work().catch(report);
              }}
            >
              {name}
            </MenuItem>
          );
          const bounds = area.value;
          const canCut = chosen !== undefined && typeof bounds !== "string";
          const field = (format: FieldFormat) =>
            canCut && (() => saveField(chosen, format, bounds, skipMissing.value));
          const ticked = [...chosenFields.value].sort((a, b) => a - b);
          const subset = ticked.length > 0 || !chosen ? ticked : [chosen.field];
          const subsetHint =
            ticked.length > 0
              ? `The ${plural(ticked.length, "ticked field")}, whole and unchanged`
              : "This field, whole and unchanged. Tick others in the list.";
          return (
            <div class="export-menu">
              <h3>This field</h3>
              <AreaChooser />
              {item("GeoTIFF", "With its projection, for GIS", field("geotiff"))}
              <div class="export-csv">
                {item("CSV", "lat,lon,value", field("csv"))}
                <SkipMissing />
              </div>
              {item("NumPy array", "Two-dimensional, north up, NaN for missing", field("npy"))}
              {item(
                "PNG picture",
                "The map as shown, with title and colour bar",
                canCut && (() => savePicture(chosen, bounds)),
              )}
              {item(
                "PROJ text",
                "The projection, to copy",
                !!chosen && (() => showProjection(chosen)),
              )}
              <h3>This file</h3>
              {file.summary?.format === "grib" &&
                item(
                  "GRIB subset",
                  subsetHint,
                  subset.length > 0 && (() => saveGrib(file, subset)),
                )}
              {item("Field list as JSON", "With metadata and findings", () =>
                saveList(file, "json"),
              )}
              {item("Field list as CSV", "One row a field", () => saveList(file, "csv"))}
            </div>
          );
        }}
      </Popover>
      {projection && <Projection text={projection} onClose={() => setProjection(undefined)} />}
    </>
  );
}

function SkipMissing() {
  const toggle = () => {
    skipMissing.value = !skipMissing.value;
  };
  return (
    <label class="row small">
      <input type="checkbox" checked={skipMissing.value} onChange={toggle} />
      Leave out missing
    </label>
  );
}

function Projection({ text, onClose }: { text: string; onClose(): void }) {
  const [outcome, setOutcome] = useState("");
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied.");
    } catch {
      setOutcome("The browser would not copy it. Select the text and copy it yourself.");
    }
  }
  return (
    <Dialog title="Projection" onClose={onClose}>
      <code class="export-projection">{text}</code>
      <div class="row">
        <Button kind="primary" icon="copy" onClick={copy}>
          Copy
        </Button>
        <span class="muted" role="status">
          {outcome}
        </span>
      </div>
    </Dialog>
  );
}
