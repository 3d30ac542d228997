// Drives an installed Firefox over WebDriver BiDi, since Playwright can only drive its own build.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import WebSocket from "ws";
import { findProgram } from "./drive.mjs";

/** Keeps Firefox's own background services from using the network. */
const PREFERENCES = {
  "app.normandy.enabled": false,
  "browser.region.update.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
};

export async function launchFirefox(profile) {
  mkdirSync(profile, { recursive: true });
  const lines = Object.entries(PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(profile, "user.js"), lines.join(""));
  const program = findProgram("FIREFOX", ["firefox-esr", "firefox"]);
  const flags = ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"];
  const firefox = spawn(program, flags, { stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(firefox, "exit");

  const socket = new WebSocket(`${await listeningAddress(firefox)}/session`);
  await once(socket, "open");
  const send = commandSender(socket);
  await send("session.new", { capabilities: {} });
  const { context } = await send("browsingContext.create", { type: "tab" });

  return {
    /** Sends a command about the one tab. */
    send: (method, params) => send(method, { context, ...params }),
    /** Runs a function in the page. Its argument and result cross as JSON. */
    async evaluate(action, argument) {
      const call = `(${action})(${JSON.stringify(argument)})`;
      const expression = `Promise.resolve(${call}).then((value) => JSON.stringify(value ?? null))`;
      const target = { context };
      const reply = await send("script.evaluate", { expression, target, awaitPromise: true });
      if (reply.type !== "success") throw new Error(reply.exceptionDetails.text);
      return JSON.parse(reply.result.value);
    },
    async close() {
      socket.terminate();
      firefox.kill();
      await exited;
    },
  };
}

function listeningAddress(firefox) {
  return new Promise((resolve, reject) => {
    let log = "";
    firefox.stderr.on("data", (text) => {
      log += text;
      const found = /BiDi listening on (\S+)\s/.exec(log);
      if (found) resolve(found[1]);
    });
    firefox.on("exit", () => reject(new Error(`Firefox did not start: ${log}`)));
  });
}

function commandSender(socket) {
  const waiting = new Map();
  socket.on("message", (text) => {
    const reply = JSON.parse(text);
    waiting.get(reply.id)?.(reply);
  });
  return async (method, params) => {
    const id = waiting.size + 1;
    socket.send(JSON.stringify({ id, method, params }));
    const reply = await new Promise((resolve) => waiting.set(id, resolve));
    if (reply.type === "error") throw new Error(`${method}: ${reply.message}`);
    return reply.result;
  };
}
