import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { POLICY_PLACE, policyTag } from "./policy.ts";

const POLICY = policyTag({
  script: "'self'",
  style: "'self'",
  data: "'self'",
  worker: "'self' blob:",
});

/** Writes dist/site/, with a service worker that keeps all of it for use offline. */
export function offlineSite(): Plugin {
  return {
    name: "offline-site",
    enforce: "post",
    config: () => ({ build: { outDir: "../dist/site", emptyOutDir: true, assetsInlineLimit: 0 } }),
    transformIndexHtml: (html) => html.replace(POLICY_PLACE, POLICY),
    generateBundle(_, bundle) {
      const files = Object.keys(bundle).filter((name) => name !== "index.html");
      const hash = createHash("sha256");
      for (const output of Object.values(bundle)) {
        hash.update(output.type === "chunk" ? output.code : output.source);
      }
      const site = { version: hash.digest("hex").slice(0, 16), files: ["./", ...files] };
      const script = readFileSync(new URL("service-worker.js", import.meta.url), "utf8");
      const source = `const SITE = ${JSON.stringify(site)};\n\n${script}`;
      this.emitFile({ type: "asset", fileName: "service-worker.js", source });
    },
  };
}
