/** The files to try on a first visit. Our own scripts made them, and their values are invented. */

import { report } from "../state/messages";
import { addFiles } from "../state/opening";

const addresses = import.meta.glob<string>("../../samples/*", {
  query: "?url",
  import: "default",
  eager: true,
});

const KINDS = [
  { pattern: /smops/i, title: "SMOPS", text: "NOAA’s blended soil moisture, in GRIB2" },
  { pattern: /SMAP_L4/, title: "SMAP", text: "A Level 4 soil moisture granule, in HDF5" },
  { pattern: /oca/i, title: "OCA", text: "EUMETSAT’s cloud analysis, in GRIB2" },
];

export const samples = KINDS.flatMap(({ pattern, title, text }) => {
  const found = Object.entries(addresses).find(([path]) => pattern.test(path));
  if (!found) return [];
  const [path, address] = found;
  const name = path.slice(path.lastIndexOf("/") + 1);
  return { title, text, open: () => openSample(name, address).catch(report) };
});

/** The samples that are open, so that the page can go on saying that they are made. */
export const madeFiles = new WeakSet<File>();

async function openSample(name: string, address: string) {
  const response = await fetch(address);
  if (!response.ok) throw new Error("The sample could not be loaded. Reload the page.");
  const file = new File([await response.blob()], name, { lastModified: 0 });
  madeFiles.add(file);
  await addFiles([file]);
}
