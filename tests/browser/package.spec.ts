// The npm tarball, installed in a folder outside the repository.

import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, createServer } from "vite";
import { ROOT, serve } from "./drive.mjs";
import { EXPECTED, FORECAST } from "./forecast.mjs";
import { expect, test } from "./harness";

let project: string;
let gridscope: typeof import("../../crates/wasm/js/src/index");

function run(program: string, ...words: string[]) {
  return execFileSync(program, words, { cwd: project, encoding: "utf8" });
}

test.beforeAll(async () => {
  project = mkdtempSync(join(tmpdir(), "gridscope-npm-"));
  cpSync(join(ROOT, "crates/wasm/js/examples"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  writeFileSync(join(project, "entry.mjs"), 'export * from "gridscope";');
  const tarball = readdirSync(join(ROOT, "dist")).find((name) => name.endsWith(".tgz"));
  run("npm", "install", "--offline", "--no-audit", join(ROOT, "dist", tarball));
  gridscope = await import(pathToFileURL(join(project, "entry.mjs")).href);
});

test.afterAll(() => rmSync(project, { recursive: true }));

test("the Node example reads a path", () => {
  const printed = run(process.execPath, "node.mjs", FORECAST, "40", "-100");
  expect(printed).toBe(`Temperature: 684 values, ${EXPECTED.values[0]} K there\n`);
});

test("the Vite example reads a File, built and in development", async ({ page }) => {
  const settings = { root: join(project, "vite"), base: "./", logLevel: "error" } as const;
  await build(settings);
  const built = await serve(join(project, "vite/dist"));
  const development = await createServer({ ...settings, server: { host: "127.0.0.1", port: 0 } });
  await development.listen();
  for (const address of [built.url, development.resolvedUrls.local[0]]) {
    await page.goto(address);
    await page.locator("input").setInputFiles(FORECAST);
    await expect(page.locator("output")).toHaveText("Temperature: 684 values, the first 297.25 K");
  }
  built.close();
  await development.close();
});

test("the declarations check strictly, with no other types installed", () => {
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022,dom"];
  expect(run(join(ROOT, "node_modules/.bin/tsc"), ...options, "vite/main.ts")).toBe("");
});

test("open is all that the package exports", () => {
  expect(Object.keys(gridscope)).toEqual(["open"]);
});

test("every kind of input gives the values that ecCodes reads", async () => {
  const bytes = readFileSync(FORECAST);
  const read = (offset, buffer) => bytes.copy(buffer, 0, offset, offset + buffer.length);
  const own = { name: "own", size: bytes.length, read };
  for (const input of [FORECAST, bytes, new Uint8Array(bytes).buffer, new Blob([bytes]), own]) {
    const dataset = await gridscope.open(input);
    const samples = dataset.fields().map((field) => dataset.sample(field, EXPECTED));
    expect(samples.map(({ value }) => value)).toEqual(EXPECTED.values);
    const { point } = samples[0];
    expect(dataset.values("1")).toBeInstanceOf(Float32Array);
    expect(dataset.values("1")[point]).toBe(EXPECTED.values[0]);
    expect([...dataset.places("1").subarray(2 * point, 2 * point + 2)]).toEqual([40, -100]);
    dataset.close();
  }
});

test("a source is read at offsets past 4 GiB", async () => {
  // One message whose local-use section takes 3 GiB, twice over, and then the fixture.
  const bytes = readFileSync(FORECAST);
  const [padding, sectionTwo, length] = [3 * 2 ** 30, 37, Number(bytes.readBigUInt64BE(8))];
  const head = Buffer.concat([bytes.subarray(0, sectionTwo), Buffer.from([0, 0, 0, 0, 2])]);
  head.writeBigUInt64BE(BigInt(length + padding), 8);
  head.writeUInt32BE(padding, sectionTwo);
  const tail = bytes.subarray(sectionTwo, length);
  const long = length + padding;
  const pieces = [0, long].flatMap((at) => [
    [at, head],
    [at + sectionTwo + padding, tail],
  ]);
  pieces.push([2 * long, bytes]);
  function read(offset, buffer) {
    buffer.fill(0);
    for (const [at, piece] of pieces) {
      const [from, to] = [Math.max(0, offset - at), Math.max(0, at - offset)];
      if (from < piece.length && to < buffer.length) piece.copy(buffer, to, from);
    }
  }

  const dataset = await gridscope.open({ name: "long", size: 2 * long + bytes.length, read });
  const last = dataset.fields().at(-1);
  expect(last.offset).toBeGreaterThan(2 ** 32);
  expect(dataset.sample(last, EXPECTED).value).toBe(EXPECTED.values.at(-1));
  dataset.close();
});

test("the declared keys are those that the module gives", async () => {
  const declarations = readFileSync(join(project, "node_modules/gridscope/src/model.d.ts"), "utf8");
  const dataset = await gridscope.open(
    Buffer.concat([readFileSync(FORECAST), Buffer.from("GRIB")]),
  );
  const [field] = dataset.fields();
  const given = {
    Summary: dataset.summary,
    FieldInfo: field,
    Level: field.level,
    Fact: dataset.facts(field)[0],
    Finding: dataset.check()[0],
    Statistics: dataset.statistics(field),
    Sample: dataset.sample(field, EXPECTED),
    HeaderNode: dataset.structure(field)[0],
  };
  for (const [name, value] of Object.entries(given)) {
    const [body] = new RegExp(`interface ${name} {[^]*?\n}`).exec(declarations);
    const required = Array.from(body.matchAll(/^ +(\w+):/gm), ([, key]) => key);
    expect(Object.keys(value).sort(), name).toEqual(required.sort());
  }
});

test("mistakes get an error that says what is wrong", async () => {
  await expect(gridscope.open(new Uint8Array())).rejects.toThrow(/empty/);
  await expect(gridscope.open(FORECAST, { smopsVersion: "9" })).rejects.toThrow(/SMOPS/);
  const read = () => {
    throw new Error("the disk is gone");
  };
  await expect(gridscope.open({ name: "", size: 99, read })).rejects.toThrow(/the disk is gone/);

  const dataset = await gridscope.open(FORECAST);
  expect(() => dataset.values("11")).toThrow(/no field with the id "11"/);
  expect(() => dataset.values("1", [-1])).toThrow(RangeError);
  dataset.close();
  dataset.close();
  expect(() => dataset.values("1")).toThrow(/closed/);
});
