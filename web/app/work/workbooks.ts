// The sheets of each workbook among the user's files.

import { computed } from "@preact/signals";

import { Engine } from "../engine/engine.ts";
import { type UserFile, files, heldAlone, isTakingFiles } from "../files/files.ts";
import { Task } from "./task.ts";

const WORKBOOK = /\.(xls[xmb]?|ods)$/i;

/** The reader would have to drop its other files for this, so a spare worker does it. */
const sheets = new Task(
  computed(() => {
    const workbooks = files.value.filter((file) => WORKBOOK.test(file.name)).map(heldAlone);
    return workbooks.length > 0 && !isTakingFiles.value ? workbooks : null;
  }),
  async (workbooks) => {
    const [spare, byId] = [new Engine(), new Map<string, string[]>()];
    try {
      for (const { id, path } of workbooks) byId.set(id, await spare.call("sheetsOf", workbooks, path));
    } finally {
      spare.stop();
    }
    return byId;
  },
);

/** A file that is no workbook has none. */
export function sheetsOf(file: UserFile | undefined): string[] {
  return sheets.last.value?.result.get(file?.id ?? "") ?? [];
}
