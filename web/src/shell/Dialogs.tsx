import { signal } from "@preact/signals";
import notice from "../../../NOTICE?raw";
import { TableSearch } from "../slots";
import { Dialog } from "../ui/Dialog";
import { Facts } from "../ui/Facts";

export const dialog = signal<"about" | "tables" | undefined>(undefined);

const KEYS = [
  { name: "↑ ↓", value: "Previous and next field" },
  { name: "Page Up, Page Down, Home, End", value: "Move further, in the list" },
  { name: "Space", value: "Tick a GRIB field for export, in the list" },
  { name: "/", value: "Filter the fields" },
];

function close() {
  dialog.value = undefined;
}

export function Dialogs() {
  if (dialog.value === "tables") {
    return (
      <Dialog title="Search the parameter tables" wide onClose={close}>
        <TableSearch />
      </Dialog>
    );
  }
  if (dialog.value !== "about") return null;
  return (
    <Dialog title="About Gridscope" onClose={close}>
      <section class="stack" aria-label="About" tabIndex={0}>
        <p>
          Gridscope reads GRIB, SMAP, HDF5 and netCDF-4 files inside this browser tab. The page is
          forbidden to contact any other address, so your files never leave your machine.
        </p>
        <h3>Keys</h3>
        <Facts facts={KEYS} />
        <h3>Licence and sources</h3>
        <pre class="credits">{notice}</pre>
      </section>
    </Dialog>
  );
}
