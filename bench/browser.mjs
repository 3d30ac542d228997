// Decodes in Chromium the fields that $SCRATCH/native.tsv lists, and compares with the native times.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/browser/drive.mjs";

const TARGET = 2;

const FILES = {
  "/bindings.js": ["crates/wasm/js/generated/gridscope.js", "text/javascript"],
  "/module.wasm": ["crates/wasm/js/generated/gridscope_bg.wasm", "application/wasm"],
};

/** Runs in the page. Gives the best time in nanoseconds a point, and the sum of the values. */
async function measure() {
  const bindings = await import("/bindings.js");
  await bindings.default({ module_or_path: "/module.wasm" });
  const bytes = new Uint8Array(await (await fetch("/field")).arrayBuffer());
  const read = (offset, buffer) => buffer.set(bytes.subarray(offset, offset + buffer.length));
  const session = new bindings.Session();
  session.open(0, [{ name: "field", size: bytes.length, read }]);
  while (!session.scan(0).finished);

  const decode = () => session.decode(0, 0, new Uint32Array());
  const first = decode();
  const values = first.values();
  first.free();
  let best = Number.POSITIVE_INFINITY;
  const begun = performance.now();
  for (let round = 0; round < 5 || performance.now() - begun < 300; round++) {
    const start = performance.now();
    decode().free();
    best = Math.min(best, performance.now() - start);
  }
  session.free();
  let sum = 0;
  for (const value of values) sum += Number.isNaN(value) ? 0 : value;
  return { time: (best * 1e6) / values.length, sum };
}

const server = createServer((request, response) => {
  const [path, type] = FILES[request.url] ?? [undefined, "text/html"];
  response.writeHead(200, {
    "Content-Type": type,
    "Cache-Control": "no-store",
    // Only an isolated page gets a fine clock.
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Embedder-Policy": "require-corp",
  });
  response.end(path && readFileSync(path));
});
await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  console.log(`### Decoding in Chromium ${browser.version()}, in nanoseconds a point\n`);
  console.log(`| File | Packing | Native | Chromium | Ratio | Within ${TARGET}× |`);
  console.log("|---|---|--:|--:|--:|---|");
  const listing = readFileSync(join(process.env.SCRATCH ?? ".", "native.tsv"), "utf8");
  for (const line of listing.trimEnd().split("\n")) {
    const [path, packing, nativeTime, nativeSum] = line.split("\t");
    FILES["/field"] = [path, "application/octet-stream"];
    const { time, sum } = await page.evaluate(measure);
    if (sum !== Number(nativeSum)) throw new Error(`Chromium gives other values for ${path}.`);
    const ratio = time / Number(nativeTime);
    const times = [Number(nativeTime), time].map((figure) => figure.toFixed(figure < 10 ? 2 : 1));
    const verdict = ratio <= TARGET ? "met" : "**missed**";
    const cells = [basename(path, ".grib2"), packing, ...times, `${ratio.toFixed(1)}×`, verdict];
    console.log(`| ${cells.join(" | ")} |`);
  }
} finally {
  await browser.close();
  server.close();
}
