/** Everything that the page can `call`. Each method is `(task: Task, request) => reply`. */

import { exportMethods } from "../export/worker";
import { mapMethods } from "../map/worker/methods";
import { panelMethods } from "../panels/methods";
import { seriesMethods } from "../series/worker";
import { smapMethods } from "../smap/methods";
import { fileMethods } from "./files";
import { listMethods } from "./list";

export const methods = {
  ...fileMethods,
  ...listMethods,
  ...panelMethods,
  ...mapMethods,
  ...seriesMethods,
  ...exportMethods,
  ...smapMethods,
};
