// The top of the table as the file has it, with each column's role and the buttons that change it.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";

import { counted } from "#explorer/numbers.js";
import type { Column, Inspection } from "../engine/messages.ts";
import { Help } from "../parts/fields.tsx";
import { Skippable } from "../parts/skippable.tsx";
import { asASentence } from "../parts/words.tsx";
import { NO_COLUMN_ROLES, choices, listIn, set, setting } from "../settings/choices.ts";

/** Beyond this many, only the columns that stand out are shown at first. */
const COLUMNS_AT_ONCE = 60;

type GivenRole = "id" | "sample" | "annotation";

/** What the options call a column. Its name reads best in the command, but may repeat, be made up or hold a comma. */
function handleOf(columns: Column[], at: number): string {
  const [name, number] = [columns[at].name, String(at + 1)];
  const isPlain = /^[^,]+$/.test(name) && !/^(sample|gene)_\d+$/.test(name);
  const isUnique = columns.filter((column) => column.name === name).length === 1;
  const isTheNumberAName = columns.some((column) => column.name === number);
  return (isPlain && isUnique) || isTheNumberAName ? name : number;
}

function giveRole(handle: string, role: GivenRole): void {
  const listFor = (option: "sample-columns" | "annotation-columns", isIn: boolean) => {
    return [...listIn(option).filter((other) => other !== handle), ...(isIn ? [handle] : [])].join(",");
  };
  const otherIds = setting("id-column") === handle ? "" : setting("id-column");
  set({
    "sample-columns": listFor("sample-columns", role === "sample"),
    "annotation-columns": listFor("annotation-columns", role === "annotation"),
    "id-column": role === "id" ? handle : otherIds,
  });
}

/** Where the samples are in rows, the columns of values are genes. */
function namesOfRoles({ samples_in }: Inspection): Record<Column["role"], string> {
  const [ofRows, ofColumns] = samples_in === "rows" ? ["Sample names", "Gene"] : ["Gene ids", "Sample"];
  return {
    id: ofRows,
    sample: ofColumns,
    annotation: `Not a ${ofColumns.toLowerCase()}`,
    "row-number": "Row numbers",
    empty: "Empty",
    "sample-name": "Sample names",
    values: "Values",
  };
}

export function Corner({ read }: { read: Inspection }): JSX.Element {
  const limit = useSignal(COLUMNS_AT_ONCE);
  const { columns } = read;
  const roles = namesOfRoles(read);
  const standsOut = (column: Column) => column.role !== "sample" || column.reason.startsWith("in doubt");
  const shown = [...columns.keys()]
    .filter((at) => at < limit.value || standsOut(columns[at]))
    .slice(0, 4 * limit.value);
  const leftOut = columns.filter((column) => column.role === "annotation").map((column) => column.name);
  const isLong = columns.some((column) => column.role === "values");
  const hasChanges = Object.keys(NO_COLUMN_ROLES).some((name) => name in choices.value.settings);

  const row = (cell: (at: number) => JSX.Element | string | undefined, look = "") => (
    <tr class={look}>
      {shown.map((at) => (
        <td key={at} class={columns[at].role}>
          {cell(at)}
        </td>
      ))}
    </tr>
  );
  return (
    <>
      {read.format === "folder" && (
        <Help text={`Each sample has a file. This is the top of ${read.sample_files[0]}.`} />
      )}
      <Skippable what="the table">
        <section class="corner" aria-label="The top of the table">
          <table>
            <thead>
              {row((at) => roles[columns[at].role], "role")}
              <tr>
                {shown.map((at) => (
                  <th key={at} scope="col" class={columns[at].role}>
                    {columns[at].name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>{read.first_rows.map((cells) => row((at) => cells[at]))}</tbody>
            <tfoot>
              {row((at) => asASentence(columns[at].reason.replace("as the flags say", "you chose this")), "reason")}
              {!isLong && row((at) => <RoleButtons columns={columns} at={at} names={roles} />)}
            </tfoot>
          </table>
        </section>
      </Skippable>
      <p class="help">
        {isLong && "This table has a row for each gene and sample. "}
        {!isLong &&
          leftOut.length > 0 &&
          `Not drawn as values: ${leftOut.slice(0, 12).join(", ")}${leftOut.length > 12 ? " and more" : ""}. `}
        {shown.length < columns.length && (
          <>
            {shown.length} of the {counted(columns.length, "column")} are shown.{" "}
            <button class="link" onClick={() => (limit.value *= 4)}>
              Show more
            </button>{" "}
          </>
        )}
        {hasChanges && (
          <button class="link" onClick={() => set(NO_COLUMN_ROLES)}>
            Undo my changes to the columns
          </button>
        )}
      </p>
    </>
  );
}

function RoleButtons({
  columns,
  at,
  names,
}: {
  columns: Column[];
  at: number;
  names: Record<GivenRole, string>;
}): JSX.Element {
  const { name, role: present } = columns[at];
  return (
    <div class="role-buttons">
      {(["sample", "annotation", "id"] as const).map((role) => (
        <button
          key={role}
          aria-label={`${name || `Column ${at + 1}`}: ${names[role]}`}
          aria-pressed={role === present}
          onClick={() => role !== present && giveRole(handleOf(columns, at), role)}
        >
          {names[role]}
        </button>
      ))}
    </div>
  );
}
