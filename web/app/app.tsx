// The frame of the page: the steps along the top, the open step on the left, and the figure beside it.

import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

import { comparer, drawer, reader } from "./engine/engine.ts";
import { isTakingFiles, matrix } from "./files/files.ts";
import { Busy } from "./parts/busy.tsx";
import { UndoButtons } from "./parts/undoing.tsx";
import { STEPS, type Step, goTo, step, view } from "./settings/places.ts";
import { CheckStep } from "./steps/check.tsx";
import { DataStep } from "./steps/data.tsx";
import { FigureStep } from "./steps/figure.tsx";
import { GenesAndOrderStep } from "./steps/order.tsx";
import { TakeAwayStep } from "./steps/take-away.tsx";
import { About } from "./views/about.tsx";
import { ComparisonView } from "./views/comparison.tsx";
import { Explorer } from "./views/explorer.tsx";
import { HealthView } from "./views/health.tsx";
import { Preview, StateOfTheFigure } from "./views/preview.tsx";
import { askedComparison } from "./work/comparison.ts";
import { figure } from "./work/figure.ts";
import { health, suspects } from "./work/health.ts";
import { inspection, recognition } from "./work/jobs.ts";

const IN_ORDER = Object.keys(STEPS) as Step[];
const CONTENTS: Record<Step, { heading: string; Content: () => JSX.Element }> = {
  data: { heading: "Your files", Content: DataStep },
  check: { heading: "Was your table read correctly?", Content: CheckStep },
  genes: { heading: "Choose the genes and their order", Content: GenesAndOrderStep },
  figure: { heading: "Shape the figure", Content: FigureStep },
  take: { heading: "Save your work", Content: TakeAwayStep },
};

export function App(): JSX.Element {
  const hasAMatrix = matrix.value !== null;
  const open = hasAMatrix ? step.value : "data";
  const isReading = isTakingFiles.value || reader.progress.value !== null;
  const isWorking = isReading || [recognition, inspection, figure, health].some((task) => task.isPending.value);
  const layout = !hasAMatrix ? "alone" : view.value === "explorer" ? "exploring" : open;
  return (
    <>
      <header>
        <h1>geneorder</h1>
        <nav aria-label="Steps">
          {IN_ORDER.map((one, at) => (
            <button
              key={one}
              aria-current={one === open ? "step" : undefined}
              disabled={!hasAMatrix && one !== "data"}
              onClick={() => goTo(one)}
            >
              <span class="number">{at + 1}</span> {STEPS[one]}
            </button>
          ))}
        </nav>
        <div class="tools">
          <UndoButtons />
        </div>
        <span class="help privacy">Nothing leaves this computer.</span>
        <About />
      </header>
      <main class={layout} data-working={isWorking || undefined}>
        <OpenStep key={open} open={open} />
        {hasAMatrix && <Beside />}
      </main>
    </>
  );
}

function OpenStep({ open }: { open: Step }): JSX.Element {
  const { heading, Content } = CONTENTS[open];
  const next = IN_ORDER[IN_ORDER.indexOf(open) + 1];
  const top = useRef<HTMLHeadingElement>(null);
  // The keyboard goes on from the top of the new step, unless a link has led to one of its fields.
  useEffect(() => {
    if (!top.current?.parentElement?.contains(document.activeElement)) top.current?.focus();
  }, []);

  return (
    <section class="step" aria-label={STEPS[open]}>
      <div class="content">
        <h2 ref={top} tabIndex={-1}>
          {matrix.value ? heading : "From your table to a heatmap"}
        </h2>
        <Content />
        {!matrix.value && <Busy engine={reader} work="Reading your files" />}
      </div>
      {matrix.value && next && (
        <footer>
          <button class="main" onClick={() => goTo(next)}>
            Next: {STEPS[next]}
          </button>
        </footer>
      )}
    </section>
  );
}

function Beside(): JSX.Element {
  const views = {
    figure: "Preview",
    explorer: "Explore",
    ...((suspects.value || view.value === "health") && { health: "Sample health" }),
    ...(askedComparison.value && { comparison: "Comparison" }),
  };
  const isComparing = view.value === "comparison";
  const [engine, work] = isComparing
    ? [comparer, "Starting"]
    : drawer.progress.value
      ? [drawer, "Drawing"]
      : [reader, "Reading your files"];
  return (
    <section class="beside" aria-label="Result">
      <div class="views">
        {Object.entries(views).map(([one, label]) => (
          <button key={one} aria-pressed={view.value === one} onClick={() => (view.value = one as typeof view.value)}>
            {label}
          </button>
        ))}
        <Busy engine={engine} work={work} />
      </div>
      {(view.value === "figure" || view.value === "explorer") && <StateOfTheFigure />}
      {view.value === "figure" && <Preview />}
      <Explorer />
      {view.value === "health" && <HealthView />}
      {isComparing && <ComparisonView />}
    </section>
  );
}
