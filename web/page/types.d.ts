// What the server sends; see src/cli/draw/report.rs. A vertex is its index in `Shape.vertices`.

export type Point = [number, number];

export interface Opened {
  name: string;
  picture: string | null;
  polygon: string | null;
  euclidean: boolean;
  notes: string;
  notices: string[];
}

export interface Start {
  run: string;
  document: Opened | null;
  examples: string[];
}

export interface Shape {
  /** Every other point is measured from here. */
  least: Point;
  vertices: { name: string; at: Point; inwards: Point }[];
  rings: number[][];
}

export interface Answer {
  status: "optimal" | "feasible" | "infeasible" | "unknown";
  lower: string | null;
  upper: string;
  exact: string | null;
  guards: number[];
  required: number[];
  forbidden: number[];
}

export interface Why {
  gist: string;
  text: string | null;
  places: { label: string; corners: [Point, Point]; watchers: number[] }[];
  pairs: [number, number][];
}

/** Some fed ports of a gadget, and guards for them. */
export interface Case {
  fed: string[];
  guards: number[];
  /** The corners of what feeding covers, in the picture's own coordinates. */
  lit: [Point, Point][];
}

export interface Table {
  whole: boolean;
  distance: string;
  expectations: number;
  rows: (Case & { best: string; covers: string[][]; sets: number; capped: boolean })[];
  broken: (Case & { expectation: string; found: string })[];
}

export interface Report {
  version: number;
  done: boolean;
  stopped: boolean;
  answer: Answer | null;
  path: Point[];
  why: Why | null;
  error: { message: string } | null;
  table: Table | null;
  tableError: { message: string } | null;
}

export interface Look {
  view: Point[];
  conflicts: number[];
}
