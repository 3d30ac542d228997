// Decodes in Chromium the fields that $SCRATCH/native.tsv lists, and compares with the native times.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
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

function summary(packing, fields) {
  const sorted = (key) => fields.map((field) => field[key]).sort((a, b) => a - b);
  const median = (list) => (list[list.length >> 1] + list[(list.length - 1) >> 1]) / 2;
  const ratios = sorted("ratio");
  const misses = ratios.filter((ratio) => ratio > TARGET).length;
  const cells = [
    packing,
    median(sorted("time")).toFixed(2),
    `within ${TARGET}×`,
    ...[ratios[0], median(ratios), ratios.at(-1)].map((ratio) => `${ratio.toFixed(1)}×`),
    misses ? `**missed** on ${misses} of ${ratios.length}` : "met",
  ];
  return `| ${cells.join(" | ")} |`;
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
  const packings = new Map();
  const listing = readFileSync(join(process.env.SCRATCH ?? ".", "native.tsv"), "utf8");
  for (const line of listing.trimEnd().split("\n")) {
    const [path, packing, nativeTime, nativeSum] = line.split("\t");
    FILES["/field"] = [path, "application/octet-stream"];
    const { time, sum } = await page.evaluate(measure);
    if (sum !== Number(nativeSum)) throw new Error(`Chromium gives other values for ${path}.`);
    packings.set(packing, [...(packings.get(packing) ?? []), { time, ratio: time / nativeTime }]);
  }
  console.log(`### Decoding in Chromium ${browser.version()}, against our native time\n`);
  console.log("| Packing | Median, ns a point | Target | Least | Median | Greatest | Verdict |");
  console.log("|---|--:|--:|--:|--:|--:|---|");
  for (const [packing, fields] of packings) console.log(summary(packing, fields));
} finally {
  await browser.close();
  server.close();
}
