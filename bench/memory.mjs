import { readFileSync } from "node:fs";

/** The most memory that a renderer process, which holds the page and its worker, has had. */
export async function peakMegabytes(browser) {
  if (process.platform !== "linux") return undefined;
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const peaks = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1]);
  return Math.round((Math.max(...peaks) * 1024) / 1e6);
}
