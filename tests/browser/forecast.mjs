// The page's own fixture, and longer files made from it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./drive.mjs";

export const FORECAST = join(ROOT, "tests/fixtures/page/forecast.grib2");

/** What ecCodes reads from each of its fields at one place. */
export const EXPECTED = JSON.parse(readFileSync(FORECAST.replace(/grib2$/, "json"), "utf8"));

/** A GRIB2 file of `count` constant fields, the first at 0 h and each an hour after the last. */
export function manyFields(count) {
  const source = readFileSync(FORECAST);
  const starts = {};
  for (let at = 16; !starts[7]; at += source.readUInt32BE(at)) starts[source[at + 4]] = at;
  const emptyData = Buffer.from([0, 0, 0, 5, 7]);
  const message = Buffer.concat([source.subarray(0, starts[7]), emptyData, Buffer.from("7777")]);
  message.writeBigUInt64BE(BigInt(message.length), 8);
  const [bitsPerValue, forecastTime] = [starts[5] + 19, starts[4] + 18];
  message[bitsPerValue] = 0;

  const file = Buffer.alloc(count * message.length, message);
  for (let hour = 0; hour < count; hour++) {
    file.writeUInt32BE(hour, hour * message.length + forecastTime);
  }
  return file;
}
