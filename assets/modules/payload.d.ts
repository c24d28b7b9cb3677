// What components/shell/frame_data.py and page.py send.

import type { Colours, Measures, Picture } from "./painter/marks.js";

export type Slots = Record<string, string | unknown[] | boolean | object | null>;

export interface Storm {
  id: string; title: string; role: string; slots: Slots; index: number; stamps: string[]; frames: (Frame | null)[];
}

export interface Frame {
  status: string; drafted: boolean; slots: Slots; pictures: Record<string, Picture>; timeline: Picture; tools: Record<string, any>;
}

export interface Settings {
  prefix: string; jobs: string[]; downloads: boolean; uploadLimit: number; defaults: Record<string, string>;
  sceneKeys: string[]; units: Record<string, Unit>; levers: string[]; fields: Slots; palettes: Record<string, Colours>;
  thresholds: Record<string, [number, number][]>; measures: Measures;
}

export interface Unit { label: string; perKnot: number }

declare global {
  interface Window { dash_clientside: any }
}
