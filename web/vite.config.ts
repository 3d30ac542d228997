import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { offlineSite } from "./build/offline-site.ts";
import { singleFile } from "./build/single-file.ts";

const inPackage = (path: string) =>
  fileURLToPath(new URL(`../crates/wasm/js/${path}`, import.meta.url));

// The default mode writes dist/site/, and `--mode single-file` writes dist/gridscope.html.
export default defineConfig(({ mode }) => ({
  base: "./",
  plugins: [mode === "single-file" ? singleFile() : offlineSite()],
  resolve: {
    alias: [
      { find: /^#wasm-module/, replacement: inPackage("generated/gridscope_bg.wasm") },
      { find: /^#wasm$/, replacement: inPackage("generated/gridscope.js") },
      { find: /^#blob-source$/, replacement: inPackage("src/blob-source.ts") },
    ],
  },
  build: {
    target: "es2023",
    cssTarget: ["chrome114", "firefox125", "safari17"],
    modulePreload: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
    reportCompressedSize: false,
    chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
  },
}));
