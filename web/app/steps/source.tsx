// Which part of a file is read: its sheet, its layer, or its measure.

import type { JSX } from "preact";

import type { Inspection } from "../engine/messages.ts";
import type { UserFile } from "../files/files.ts";
import { type Choice, Row, Select, SelectField, asChoices } from "../parts/fields.tsx";
import { type OptionName, listIn, set, setting } from "../settings/choices.ts";
import { labelOf } from "../settings/places.ts";
import { filesOfRole } from "../work/jobs.ts";
import { sheetsOf } from "../work/workbooks.ts";

/** `taken` is the part that is being read. */
function PartField({
  name,
  parts,
  taken,
}: {
  name: OptionName;
  parts: string[];
  taken?: string | null;
}): JSX.Element | null {
  if (parts.length < 2 && setting(name) === "") return null;
  const automatic: Choice = ["", taken && setting(name) === "" ? `Automatic (${taken})` : "Automatic"];
  return <SelectField name={name} choices={[automatic, ...asChoices(parts)]} />;
}

export function PartsOfTheTable({ read }: { read: Inspection | null }): JSX.Element {
  return (
    <>
      <PartField name="sheet" parts={sheetsOf(filesOfRole("matrix")[0])} taken={read?.sheet} />
      <PartField name="layer" parts={read?.layers ?? []} taken={read?.layer} />
      <PartField name="measure" parts={read?.measures ?? []} taken={read?.measures[0]} />
    </>
  );
}

/** One option names the sheets of all the workbooks that go with the table. */
export function SheetOfASideFile({ file }: { file: UserFile }): JSX.Element | null {
  const sheets = sheetsOf(file);
  if (sheets.length < 2) return null;

  const [id, listed] = [`sheet-of-${file.id}`, listIn("side-sheets", sheets)];
  const ofOthers = listed.filter((sheet) => !sheets.includes(sheet));
  return (
    <Row id={id} label={labelOf("side-sheets")}>
      <Select
        id={id}
        value={listed.find((sheet) => sheets.includes(sheet)) ?? ""}
        choices={[["", "The first that fits"], ...asChoices(sheets)]}
        take={(sheet) => set({ "side-sheets": [...ofOthers, ...(sheet ? [sheet] : [])].join(",") })}
      />
    </Row>
  );
}
