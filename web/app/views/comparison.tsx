// The methods side by side: their scores, and the library's charts of them.

import type { JSX } from "preact";

import { counted } from "#explorer/numbers.js";
import { comparer } from "../engine/engine.ts";
import type { Comparison, MethodResult } from "../engine/messages.ts";
import { Warnings } from "../parts/messages.tsx";
import { SaveButton } from "../parts/saving.tsx";
import { Failure } from "../parts/words.tsx";
import { set } from "../settings/choices.ts";
import { OPTIONS } from "../settings/options.generated.ts";
import { labelOfChoice, view } from "../settings/places.ts";
import { compare, comparison, isComparisonOutOfDate } from "../work/comparison.ts";
import { Picture } from "./picture.tsx";

const CHARTS = { "heatmaps.png": "The heatmap of each method", "scores.png": "The scores of each run" };

export function ComparisonView(): JSX.Element {
  const [result, failure] = [comparison.result.value, comparison.failure.value];
  return (
    <div class="comparison">
      {failure && (
        <Failure failure={failure}>
          <button onClick={compare}>Compare again</button>
        </Failure>
      )}
      {result && isComparisonOutOfDate.value && (
        <p class="failure">
          This comparison is from earlier settings. <button onClick={compare}>Compare again</button>
        </p>
      )}
      {result && <Results result={result} />}
    </div>
  );
}

function use(method: string): void {
  set({ method: method === OPTIONS.method.default ? "" : method });
  view.value = "figure";
}

function Results({ result: { report, files } }: { result: Comparison }): JSX.Element {
  const hasGroups = report.group_score_by_chance !== null;
  const score = (one: MethodResult, key: "path_length" | "group_score") => {
    // A single run says nothing of the spread.
    const spread = one.runs > 1 ? ` ± ${one[`${key}_sd`]?.toFixed(1)}` : "";
    const text = `${one[`${key}_mean`]?.toFixed(1)}${spread}`;
    return <td>{report.winners[key]?.includes(one.method) ? <strong>{text}</strong> : text}</td>;
  };

  return (
    <>
      <Warnings messages={report.messages} />
      <table aria-label="Comparison of methods">
        <thead>
          <tr>
            <th>Method</th>
            <th>F(n), lower is better</th>
            {hasGroups && <th>S(n), higher is better</th>}
            <th>Seconds</th>
            <th>Figure</th>
          </tr>
        </thead>
        <tbody>
          {report.results.map((one) => (
            <tr key={one.method}>
              <th scope="row">
                {labelOfChoice("method", one.method)}
                {one.reconstruction && " (reconstruction)"}
              </th>
              {score(one, "path_length")}
              {hasGroups && score(one, "group_score")}
              <td>{one.seconds_mean?.toFixed(1)}</td>
              <td>
                <button aria-label={`Use ${labelOfChoice("method", one.method)}`} onClick={() => use(one.method)}>
                  Use
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="help">
        These are means and standard deviations over the runs, on {counted(report.genes_ordered, "gene")}, with the best
        mean in bold. F(n) sums the distances between neighbours.{" "}
        {hasGroups &&
          `S(n) counts the neighbours that share a group, and would be ${report.group_score_by_chance?.toFixed(0)} by chance. No method sees the groups. `}
        Here our own search seeks the shortest path. In a figure it gives up some of that, to keep large groups in one
        piece.
      </p>
      <SaveButton
        name="geneorder-comparison.zip"
        make={async () => new Blob([await comparer.call("zip", null, files)])}
      >
        Save the comparison
      </SaveButton>
      {Object.entries(CHARTS).map(([name, description]) => {
        const chart = files.find((file) => file.name === name);
        return chart && <Picture key={name} png={chart.bytes} description={description} />;
      })}
    </>
  );
}
