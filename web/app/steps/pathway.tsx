// A search of the user's own gene groups and of the built-in GO terms.

import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";

import { counted } from "#explorer/numbers.js";
import { reader } from "../engine/engine.ts";
import { Help, Row } from "../parts/fields.tsx";
import { listIn, setListed } from "../settings/choices.ts";
import { idOfField, labelOf, showField } from "../settings/places.ts";
import { table } from "../work/jobs.ts";
import { Task } from "../work/task.ts";

const MOST_OWN_GROUPS = 12;

const words = signal("");

const terms = new Task(
  computed(() => {
    const species = table.value?.species;
    return species && words.value.trim() ? { species, words: words.value } : null;
  }),
  (request) => reader.call("termsLike", null, request.species, request.words),
);

interface Found {
  /** What `gene-set` calls it. */
  entry: string;
  name: string;
  origin: string;
}

function ownGroups(): string[] {
  return table.value?.groups?.names ?? [];
}

function found(): Found[] {
  const wanted = words.value.toLowerCase().split(/[\s_]+/);
  const own = ownGroups().filter((name) => wanted.every((word) => name.toLowerCase().includes(word)));
  const builtIn = table.value?.species && words.value.trim() ? (terms.last.value?.result ?? []) : [];
  return [
    ...own.slice(0, MOST_OWN_GROUPS).map((name) => ({ entry: name, name, origin: "one of your groups" })),
    ...builtIn.map(({ id, name, size }) => ({
      entry: name.includes(",") ? id : name,
      name,
      origin: `${id}, ${counted(size, "gene")}`,
    })),
  ];
}

export function PathwayFields(): JSX.Element {
  const [id, chosen] = [idOfField("gene-set"), listIn("gene-set", ownGroups())];
  const hits = found();
  const offered = hits.filter(({ entry }) => !chosen.includes(entry));
  const tick = (entry: string, name: string, origin?: string) => (
    <label key={entry} class="tick">
      <input
        type="checkbox"
        aria-label={name}
        checked={!origin}
        onChange={() => setListed("gene-set", entry, !!origin, [entry, ...ownGroups()])}
      />
      <span>
        {name} {origin && <span class="help">({origin})</span>}
      </span>
    </label>
  );

  return (
    <>
      <Row id={id} label={labelOf("gene-set")}>
        <input
          id={id}
          type="search"
          placeholder="Search, as for cell cycle or interferon"
          value={words.value}
          onInput={(event) => (words.value = event.currentTarget.value)}
        />
      </Row>
      <div class="pathways">
        {[
          ...chosen.map((entry) => tick(entry, entry)),
          ...offered.map(({ entry, name, origin }) => tick(entry, name, origin)),
        ]}
      </div>
      {words.value.trim() && !terms.isPending.value && hits.length === 0 && (
        <Help text="No pathway has these words in its name." />
      )}
      {!table.value?.species && (
        <p class="help">
          The built-in pathways need the{" "}
          <button class="link" onClick={() => showField("species")}>
            species
          </button>
          . You can also drop a GMT file of your own.
        </p>
      )}
    </>
  );
}
