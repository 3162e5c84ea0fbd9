// The figure under the pointer. A gene or a sample opens a menu, and a landmark becomes a figure of its own.

import { useSignal } from "@preact/signals";
import type { JSX, TargetedMouseEvent } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";

import type { Bytes, Preview } from "../engine/messages.ts";
import { type Box, type Item, type Outline, itemsAt } from "../engine/outline.ts";
import { choose } from "../settings/choices.ts";
import { canBeLeftOut, isPointedOut, leaveOut, rename, setPointedOut } from "../settings/items.ts";
import { Picture } from "./picture.tsx";

const NOUNS = { genes: "Gene", samples: "Sample" };

interface Click {
  x: number;
  y: number;
  items: Item[];
}

/** What the style sheet must know of the picture before it has loaded. */
function sizeOf(png: Bytes): Record<string, string | number> {
  const [PLACE_OF_THE_WIDTH, PLACE_OF_THE_HEIGHT] = [16, 20];
  const header = new DataView(png.buffer, png.byteOffset);
  const [width, height] = [header.getUint32(PLACE_OF_THE_WIDTH), header.getUint32(PLACE_OF_THE_HEIGHT)];
  return { "--shape": width / height, "--own-width": `${width}px` };
}

function itemsUnder(event: TargetedMouseEvent<HTMLElement>, outline: Outline): Item[] {
  const { left, top, width, height } = event.currentTarget.getBoundingClientRect();
  return itemsAt(outline, (event.clientX - left) / width, (event.clientY - top) / height);
}

function inPercent(box: Box): Record<string, string> {
  return Object.fromEntries(Object.entries(box).map(([side, share]) => [side, `${100 * share}%`]));
}

/** A picture that is out of date answers no click. */
export function FigureToPointAt({ shown, isCurrent }: { shown: Preview; isCurrent: boolean }): JSX.Element {
  const click = useSignal<Click | null>(null);
  const { outline, caption } = shown.report;

  function name(event: TargetedMouseEvent<HTMLElement>): void {
    const labels = itemsUnder(event, outline).map(({ label }) => label);
    event.currentTarget.title = labels.join(" in ");
  }

  function open(event: TargetedMouseEvent<HTMLElement>): void {
    const items = itemsUnder(event, outline);
    click.value = items.length > 0 ? { x: event.clientX, y: event.clientY, items } : null;
  }

  return (
    <div class="paper" style={sizeOf(shown.picture)}>
      <Picture png={shown.picture} description={caption} />
      {/* The keyboard does all this in the fields of the steps. */}
      {isCurrent && <div class="glass" aria-hidden onMouseMove={name} onClick={open} />}
      {(isCurrent ? outline.landmarks : []).map(({ box, name: landmark, genes }, at) => (
        <button
          key={at}
          class="landmark"
          style={inPercent(box)}
          aria-label={`Draw the genes of ${landmark}`}
          title={`Draw the ${genes.length} genes of ${landmark}`}
          onClick={() => choose({ selection: { genes, samples: [], landmark } })}
        />
      ))}
      {click.value && <Menu click={click.value} close={() => (click.value = null)} />}
    </div>
  );
}

function Menu({ click: { x, y, items }, close }: { click: Click; close(): void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const menu = dialog.current;
    if (!menu) return;
    menu.showModal();
    menu.style.left = `${Math.max(0, Math.min(x, innerWidth - menu.offsetWidth))}px`;
    menu.style.top = `${Math.max(0, Math.min(y, innerHeight - menu.offsetHeight))}px`;
  }, [x, y]);
  useEffect(() => {
    const closeIfOutside = (event: Event) => event.target === dialog.current && close();
    addEventListener("mousedown", closeIfOutside);
    return () => removeEventListener("mousedown", closeIfOutside);
  });

  return (
    <dialog ref={dialog} class="menu" aria-label="What to do with it" onClose={close}>
      {items.map((item) => (
        <Actions key={item.kind} item={item} close={close} />
      ))}
    </dialog>
  );
}

function Actions({ item, close }: { item: Item; close(): void }): JSX.Element {
  const typed = useSignal(item.label);
  const andClose = (act: () => void) => (event: Event) => {
    event.preventDefault();
    act();
    close();
  };
  const takeTheName = () => typed.value !== item.label && rename(item, typed.value);

  return (
    <form aria-label={NOUNS[item.kind]} onSubmit={andClose(takeTheName)}>
      <p>
        {NOUNS[item.kind]} <strong>{item.label}</strong>{" "}
        {item.name !== item.label && <span class="help">{item.name}</span>}
      </p>
      <div class="buttons">
        <input
          aria-label={`New name of ${item.label}`}
          value={typed.value}
          spellcheck={false}
          onInput={(event) => (typed.value = event.currentTarget.value)}
        />
        <button>Rename</button>
      </div>
      <div class="buttons">
        <button type="button" onClick={andClose(() => setPointedOut(item, !isPointedOut(item)))}>
          {isPointedOut(item) ? "Stop pointing it out" : "Point it out"}
        </button>
        {canBeLeftOut(item) && (
          <button type="button" onClick={andClose(() => leaveOut(item))}>
            Leave it out
          </button>
        )}
      </div>
    </form>
  );
}
