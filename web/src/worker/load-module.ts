import address from "#wasm-module?url";

/** The WebAssembly module's bytes: a file of the site, or a `data:` address in the single file. */
export async function loadModule(): Promise<ArrayBuffer> {
  const response = await fetch(address).catch(() => undefined);
  if (!response?.ok) throw new Error("The reader could not be loaded. Reload the page.");
  return response.arrayBuffer();
}
