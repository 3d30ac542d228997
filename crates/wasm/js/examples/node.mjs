// Prints the first field of a file, and its value at a place: node node.mjs FILE LAT LON

import { open } from "gridscope";

const [path, lat, lon] = process.argv.slice(2);
const dataset = await open(path);
const [field] = dataset.fields();
const values = dataset.values(field);
const sample = dataset.sample(field, { lat: Number(lat), lon: Number(lon) });
console.log(`${field.name}: ${values.length} values, ${sample?.value} ${field.unit} there`);
dataset.close();
