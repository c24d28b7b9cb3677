// The dataclasses of ladar/desk/panels/marks.py, which says what each field means.

export type Numbers = Float32Array | number[];
export type Span = [number, number];
export type Ticks = [number, string][];
export type Dash = "solid" | "dashed" | "dotted";
export type Shape = "circle" | "square" | "diamond" | "cross" | "left" | "right" | "down";
export type Mark = Line | Band | Points | Rule | Label | Names;
export type Colours = Record<string, string>;

export interface Line { kind: "Line"; x: Numbers; y: Numbers; role: string; width: number; dash: Dash; opacity: number; fill: string }
export interface Band { kind: "Band"; x: Numbers; low: Numbers; high: Numbers; role: string; opacity: number }
export interface Points {
  kind: "Points"; x: Numbers; y: Numbers; role: string | string[]; radius: number | Numbers; shape: Shape;
  edge: string; width: number; opacity: number; tips: string[][]; links: string[][]; column: boolean; gesture: string;
}
export interface Rule { kind: "Rule"; axis: "x" | "y"; at: number; role: string; width: number; dash: Dash; opacity: number; to: number | null }
export interface Label {
  kind: "Label"; x: number; y: number; text: string; role: string; align: "left" | "center" | "right";
  dx: number; dy: number; bold: boolean; size: number; give: number;
}
export interface Names {
  kind: "Names"; x: Numbers; y: Numbers; texts: string[]; coarsest: Numbers; role: string; size: number;
  spots: [number, number, number][]; dot: number;
}

export interface Ground { key: string; marks: Mark[] }
export interface Scale { span: Span; title: string; ticks: Ticks | null; grid: boolean }
export interface Plot { y: Scale; marks: Mark[]; ground: Ground | null; share: number; side: Ticks; caption: string; readout: string }
export interface Key { text: string; role: string; look: Dash | Shape | "band" | "ring"; opacity: number }
export interface Ramp { title: string; roles: string[]; ticks: Ticks }
export interface Row { cells: string[]; key: string; role: string; weights: Numbers; chosen: boolean; link: string; note: string }
export interface Table { head: string[]; rows: Row[]; groups: [string, number][]; note: string; extra: Row[]; extra_in_brief: string }
export interface Picture {
  x: Scale | null; plots: Plot[]; table: Table | null; legend: Key[]; ramp: Ramp | null; true_shape: boolean;
  remark: string; verdict: [string, string] | null; message: string; settings: [string, string][];
}

/** What components/shell/packing.py makes. */
export interface Packed {
  kinds: [string, ...string[]][]; things: [number, ...any[]][]; numbers: string; root: any; grounds: Record<string, Packed>;
}

/** ladar/desk/panels/measures.json, which both painters go by. Lengths are in pixels. */
export interface Measures {
  type: number; // the size of an axis's words
  line: number; // the height of a line of them
  caption: number; above_first: number; between: number; // over a plot: with a caption, the first, any other
  least_margin: number; // at either side of the plots
  spare: number; // beyond the words at the left and at the bottom
  tick_gap: number; tick_pad: number; // beside a tick's text: to its plot or the next tick, and in all
  tick_drop: number; // from the plot to the middle of an x tick
  title_rise: number; // from the picture's bottom to the middle of the x title
  title_overhang: number; title_squeeze: number; // a y title longer than these allow takes two lines
  x_pitch: number; y_pitch: [number, number]; // the least from tick to tick; for y, in a low plot and a high one
  ramp: Record<"room" | "gap" | "bar" | "head" | "title" | "ticks", number>; // from the plots' right, or their top
  halo: number;
  dashes: Record<Dash, number[]>;
  corners: Record<string, [number, number][]>; // of each shape, in radii right and down
  edge: number; small_point: number; // see marks.py
}
