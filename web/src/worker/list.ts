/** Worker methods behind the field list. */

import type { ListQuery } from "#wasm";
import { found } from "./files";
import type { Task } from "./task";

export const listMethods = {
  /** `known` is the number of fields listed so far, which makes a growing file a new request. */
  listPage: (
    { session }: Task,
    request: { query: ListQuery; first: number; count: number; known: number },
  ) => session.listPage(request.query, request.first, request.count),

  listRow: ({ session }: Task, { query, field }: { query: ListQuery; field: number }) =>
    session.listRow(query, field),

  listStep: (
    { session }: Task,
    { query, from, steps }: { query: ListQuery; from: number | undefined; steps: number },
  ) => found(session, query.file, session.listStep(query, from, steps)),

  listFields: (task: Task, { query }: { query: ListQuery }) =>
    task.transfer(task.session.listFields(query)),

  listChoices: ({ session }: Task, { file }: { file: number }) => session.listChoices(file),
};
