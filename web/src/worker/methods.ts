/** Everything that the page can `call`. Each method is `(task: Task, request) => reply`. */

import { mapMethods } from "../map/worker/methods";
import { seriesMethods } from "../series/worker";
import { panelMethods } from "../panels/methods";
import { fileMethods } from "./files";
import { listMethods } from "./list";

export const methods = {
  ...fileMethods,
  ...listMethods,
  ...panelMethods,
  ...mapMethods,
  ...seriesMethods,
};
