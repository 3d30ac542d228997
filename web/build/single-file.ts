import { createHash } from "node:crypto";
import type { Plugin } from "vite";
import { POLICY_PLACE, policyTag } from "./policy.ts";

function hashSource(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

/** Writes dist/gridscope.html, with the script, the styles and every asset inside it. */
export function singleFile(): Plugin {
  return {
    name: "single-file",
    enforce: "post",
    config: () => ({
      build: {
        outDir: "../dist",
        emptyOutDir: false,
        assetsInlineLimit: () => true,
        cssCodeSplit: false,
        rolldownOptions: { output: { codeSplitting: false } },
      },
    }),
    generateBundle(_, bundle) {
      const texts = new Map<string, string>();
      for (const [name, output] of Object.entries(bundle)) {
        const ending = name.slice(name.lastIndexOf(".") + 1);
        if (texts.has(ending) || !["html", "js", "css"].includes(ending)) {
          this.error(`${name} cannot go into the single file`);
        }
        texts.set(ending, output.type === "chunk" ? output.code : String(output.source));
        delete bundle[name];
      }
      // Inside a script element, these two would end it or change how it is parsed.
      const script = (texts.get("js") ?? "").replace(/<(?=\/script|!--)/gi, "\\x3C");
      const style = texts.get("css") ?? "";
      const policy = policyTag({
        script: hashSource(script),
        style: hashSource(style),
        data: "data:",
        worker: "blob:",
      });
      const source = (texts.get("html") ?? "")
        .replace(POLICY_PLACE, () => policy)
        .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${style}</style>`)
        .replace(/<script [^>]*><\/script>/, () => `<script type="module">${script}</script>`);
      this.emitFile({ type: "asset", fileName: "gridscope.html", source });
    },
  };
}
