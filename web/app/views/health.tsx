// The page of `geneorder check`, which shows how the samples resemble each other.

import type { JSX } from "preact";

import { SaveButton } from "../parts/saving.tsx";
import { Failure } from "../parts/words.tsx";
import { health } from "../work/health.ts";
import { Picture } from "./picture.tsx";

const [PICTURE, PRINT] = ["check.png", "check.pdf"];

export function HealthView(): JSX.Element | null {
  const [result, failure] = [health.result.value, health.failure.value];
  if (failure) {
    return (
      <Failure failure={failure}>
        <button onClick={() => health.tryAgain()}>Try again</button>
      </Failure>
    );
  }

  const [png, pdf] = [PICTURE, PRINT].map((name) => result?.files.find((file) => file.name === name)?.bytes);
  if (!result || !png || !pdf) return null;
  return (
    <div class="evidence">
      <Picture png={png} description="The check of the samples" />
      <p class="help">{result.report.caption}</p>
      <SaveButton name={PRINT} make={async () => new Blob([pdf])}>
        Save as PDF
      </SaveButton>
    </div>
  );
}
