// The samples that do not look like their replicates, with one click to leave each out.

import type { JSX } from "preact";

import { view } from "../settings/places.ts";
import { leftOutSamples, setLeftOut, suspects } from "../work/health.ts";

export function HealthOfTheSamples(): JSX.Element | null {
  const found = suspects.value;
  if (!found && leftOutSamples.value.length === 0) return null;
  return (
    <section class="judgement" aria-label="Health of the samples">
      <h3>Health of the samples</h3>
      {found && (
        <p class="reason">
          {found.length === 0
            ? "No sample stands out."
            : "Leave a sample out only if you know what went wrong with it."}{" "}
          <button class="link" onClick={() => (view.value = "health")}>
            See the evidence
          </button>
        </p>
      )}
      {found?.map(({ sample, reason }) => (
        <p key={sample} class="suspect">
          <span>
            <strong>{sample}</strong> {reason}.
          </span>
          <button aria-label={`Leave out ${sample}`} onClick={() => setLeftOut(sample, true)}>
            Leave it out
          </button>
        </p>
      ))}
      {leftOutSamples.value.map((sample) => (
        <p key={sample} class="suspect left-out">
          <span>
            <strong>{sample}</strong> is left out.
          </span>
          <button aria-label={`Take back ${sample}`} onClick={() => setLeftOut(sample, false)}>
            Take it back
          </button>
        </p>
      ))}
    </section>
  );
}
