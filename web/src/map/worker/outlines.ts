/** Natural Earth's coasts and borders, at 1:50 million. */

import { mesh } from "topojson-client";
import atlas from "world-atlas/countries-50m.json?raw";
import { Outlines } from "#wasm";

type Line = readonly (readonly number[])[];

let loaded: { coasts: Outlines; borders: Outlines } | undefined;

export function outlines() {
  if (!loaded) {
    const world = JSON.parse(atlas);
    const { countries } = world.objects;
    loaded = {
      coasts: pack(mesh(world, countries, (a, b) => a === b).coordinates),
      borders: pack(mesh(world, countries, (a, b) => a !== b).coordinates),
    };
  }
  return loaded;
}

function pack(lines: readonly Line[]): Outlines {
  const numbers: number[] = [];
  for (const line of lines) {
    let wasOnCut = false;
    for (const [lon = 0, lat = 0] of line) {
      // The atlas closes its shapes along the date line and round the South Pole.
      const isOnCut = Math.abs(lon) > 179.999 || lat < -89;
      if (isOnCut && wasOnCut) numbers.push(Number.NaN, Number.NaN);
      numbers.push(lon, lat);
      wasOnCut = isOnCut;
    }
    numbers.push(Number.NaN, Number.NaN);
  }
  return new Outlines(new Float32Array(numbers));
}
