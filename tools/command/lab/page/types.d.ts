// What the modules share, and the part of Chart.js that they use; Debian's package has no types.

type Family = 'burgers' | 'wave1d' | 'bbm';

/** Every field's text, by its name. A box is '1' or ''. */
type Settings = Record<string, string>;

interface Field {
  name: string;
  label: string;
  initial: string;
  help?: string;
  kind?: 'expression' | 'box' | 'wide';
  choices?: Record<string, string>;
  /** The id of the element that holds it; the side panel by default. */
  place?: string;
  isShown?: (settings: Settings) => boolean;
}

interface Curve {
  label: string;
  style: 'line' | 'dashed' | 'thin' | 'points';
  x: (number | null)[];
  y: (number | null)[];
}

interface Lane {
  scheme: string;
  failure: string;
  times: number[];
  command: string;
  caveats: string[];
  bytes: number;
}

interface Run {
  id: number;
  lanes: Lane[];
  settings: Settings;
}

type Status =
  | {state: 'running'; fraction: number; seconds: number}
  | {state: 'done' | 'failed' | 'cancelled'; lanes: Lane[]};

interface AxisRange {
  label: string;
  min?: number;
  max?: number;
}

/** One plot's curves, by lane and then by frame. */
interface Film {
  frames: Curve[][][];
  x: AxisRange;
  y: AxisRange;
}

interface Scale {
  min?: number;
  max?: number;
  title: {display: boolean; text: string};
}

declare class Chart {
  constructor(canvas: HTMLCanvasElement, configuration: object);
  canvas: HTMLCanvasElement;
  data: {datasets: object[]};
  options: {scales: {x: Scale; y: Scale}; plugins: {title: {text: string}}};
  update(): void;
}
