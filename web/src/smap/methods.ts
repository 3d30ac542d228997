/** The worker's methods for SMAP granules, and the plain data that they give. */

import type { Fact } from "gridscope";
import type { Task } from "../worker/task";

export interface Card {
  collection: "gph" | "aup" | "lmc";
  title: string;
  facts: Fact[];
  /** The producer's abstract. */
  summary: string | null;
  quality: { scope: string; missing_percent: number | null; in_range_percent: number | null }[];
  sources: Source[];
  derived: { id: string; name: string; description: string }[];
  constants_file: string | null;
  qa_file: string | null;
}

export interface Source {
  name: string;
  description: string | null;
  files: string[];
  versions: string[];
  dois: string[];
}

export type Verdict = "agrees" | "differs" | "not_compared";

/** Each list holds mean, deviation, minimum, maximum and N. */
export interface QaRow {
  name: string;
  unit: string;
  stated: string[] | null;
  computed: string[] | null;
  verdicts: Verdict[];
}

export interface QaReport {
  /** The granule that the figures describe. The three files are named if they are open. */
  granule: string;
  qa_file: string | null;
  granule_file: string | null;
  constants_file: string | null;
  is_recomputed: boolean;
  land_cells: number | null;
  notes: string[];
  tables: { title: string; rows: QaRow[] }[];
  recomputed_text: string | null;
}

interface OfFile {
  file: number;
}

export const smapMethods = {
  smapCard: ({ session }: Task, { file }: OfFile) => session.smapCard(file) as Card | null,

  /** What is known without reading any values. */
  qaReport: ({ session }: Task, { file }: OfFile) => session.qaReport(file) as QaReport | null,

  async recomputeQa(task: Task, { file }: OfFile) {
    const job = task.session.recomputeQa(file);
    try {
      for (let at = job.step(); !at.finished; at = job.step()) {
        task.progress(at.done, at.total);
        await task.pause();
      }
    } finally {
      job.free();
    }
    return task.session.qaReport(file) as QaReport | null;
  },
};
