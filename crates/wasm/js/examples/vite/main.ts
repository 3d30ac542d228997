import { open } from "gridscope";

const input = document.querySelector("input") as HTMLInputElement;
const output = document.querySelector("output") as HTMLOutputElement;

input.onchange = async () => {
  const file = input.files?.[0];
  if (!file) return;
  const dataset = await open(file);
  const [field] = dataset.fields();
  if (field) {
    const values: Float32Array = dataset.values(field);
    output.value = `${field.name}: ${values.length} values, the first ${values[0]} ${field.unit}`;
  }
  dataset.close();
};
