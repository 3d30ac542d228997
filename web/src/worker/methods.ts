/** Everything that the page can `call`. Each method is `(task: Task, request) => reply`. */

import { fileMethods } from "./files";
import { listMethods } from "./list";

export const methods = {
  ...fileMethods,
  ...listMethods,
};
