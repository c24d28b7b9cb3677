// What components/shell/frame_data.py and page.py send.

import type { Colours, Picture } from "./painter/marks.js";

export interface Storm {
  id: string; title: string; caution: string; role: string; uploaded: boolean; lead: number; unit: string; map: string;
  hypothesis: string; longest: string; hasBulletins: boolean; index: number; stamps: string[]; frames: (Frame | null)[];
}

export interface Frame {
  status: string; summary: string; had: string; cautions: string; drafted: boolean; whatIfCaution: string;
  pictures: Record<string, Picture>; timeline: Picture; tools: Record<string, any>;
}

export interface Settings {
  prefix: string; downloads: boolean; uploadLimit: number; strongest: number; defaults: Record<string, string>;
  sceneKeys: string[]; units: Record<string, Unit>; levers: Record<string, any>; palettes: Record<string, Colours>;
}

export interface Unit { label: string; perKnot: number }

declare global {
  interface Window { dash_clientside: any }
}
