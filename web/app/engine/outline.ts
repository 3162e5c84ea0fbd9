// What lies where in a figure, as src/render/outline.rs tells it. Every place is a share of the figure's width or height.

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export type Kind = "genes" | "samples";

/** The genes or the samples. If they are too many to point at, none is listed. */
interface Items {
  are_rows: boolean;
  names: string[];
  labels: string[];
  middles: number[];
}

export interface Landmark {
  box: Box;
  name: string;
  genes: string[];
}

export interface Outline {
  cells: Box;
  genes: Items;
  samples: Items;
  /** The labels and the bars. One without a position stands for whichever item lies level with the pointer. */
  targets: { box: Box; kind: Kind; position?: number }[];
  landmarks: Landmark[];
  bars: { annotation: string; is_of_genes: boolean; levels: { name: string; colour: string }[] }[];
}

export interface Item {
  kind: Kind;
  /** The data's own name for it. */
  name: string;
  label: string;
}

function holds({ left, top, width, height }: Box, x: number, y: number): boolean {
  return left <= x && x <= left + width && top <= y && y <= top + height;
}

/** The gene, the sample or both that lie at this place. */
export function itemsAt(outline: Outline, x: number, y: number): Item[] {
  const target = outline.targets.find(({ box }) => holds(box, x, y));
  const kinds: Kind[] = holds(outline.cells, x, y) ? ["genes", "samples"] : target ? [target.kind] : [];

  const found: Item[] = [];
  for (const kind of kinds) {
    const { are_rows, names, labels, middles } = outline[kind];
    const distances = middles.map((middle) => Math.abs(middle - (are_rows ? y : x)));
    const position = target?.position ?? distances.indexOf(Math.min(...distances));
    if (position in names) found.push({ kind, name: names[position], label: labels[position] });
  }
  return found;
}
