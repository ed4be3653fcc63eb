// Plays the frames of the last good run in the two plots.
import {Refusal, save} from './api.js';
import {blue, dataset, draw, newChart, red} from './charts.js';
import {byId} from './form.js';

const framesPerSecond = 30;

const charts = [1, 2].map((plot) => newChart(byId(`plot${plot}`, HTMLCanvasElement)));
const scrub = byId('scrub', HTMLInputElement);
const button = byId('play', HTMLButtonElement);

/** @type {Lane[]} */
let lanes = [];
/** @type {Film[]} */
let films = [];
/**
 * Those of the scheme that got furthest.
 * @type {number[]}
 */
let times = [];
/**
 * Ends the playback, if there is one.
 * @type {(() => void) | null}
 */
let stop = null;

/**
 * The last frame not after the time.
 * @param {number[]} among
 * @param {number} time
 */
const frameAt = (among, time) => Math.max(0, among.filter((t) => t <= time + 1e-9 * Math.abs(time)).length - 1);

export const shownTime = () => times[Number(scrub.value)];
export const endTime = () => times[times.length - 1];
export const isPlaying = () => stop !== null;

/** @param {number} frame */
function show(frame) {
  scrub.value = String(frame);
  const time = times[frame];
  films.forEach((film, plot) => {
    const datasets = lanes.flatMap((lane, i) => {
      const own = frameAt(lane.times, time);
      const name = lane.failure && own === lane.times.length - 1 ? `${lane.scheme}, stopped` : lane.scheme;
      return film.frames[i][own].map((curve) => dataset(curve, curve.label || name, i === 0 ? blue : red, i > 0));
    });
    draw(charts[plot], `t = ${time.toPrecision(4)}`, datasets, film.x, film.y);
  });
}

/** @param {Lane[]} newLanes @param {Film[]} newFilms @param {number} time */
export function load(newLanes, newFilms, time) {
  pause();
  [lanes, films] = [newLanes, newFilms];
  times = lanes.map((lane) => lane.times).reduce((a, b) => (b[b.length - 1] > a[a.length - 1] ? b : a));
  scrub.max = String(times.length - 1);
  show(frameAt(times, time));
}

export function pause() {
  if (stop) stop();
}

/**
 * Resolves at the end or at a pause. A slow machine skips frames, and keeps the pace.
 * @param {number} from
 * @param {number} to
 * @param {() => void} onFrame
 * @returns {Promise<void>}
 */
export function play(from, to, onFrame = () => {}) {
  pause();
  const [first, last] = [frameAt(times, from), frameAt(times, to)];
  const start = performance.now();
  button.textContent = 'Pause';
  return new Promise((resolve) => {
    let request = 0;
    let shown = -1;
    const advance = () => {
      const frame = Math.min(last, first + Math.floor((performance.now() - start) / 1000 * framesPerSecond));
      if (frame !== shown) {
        show(shown = frame);
        onFrame();
      }
      if (frame < last) request = requestAnimationFrame(advance);
      else pause();
    };
    stop = () => {
      cancelAnimationFrame(request);
      stop = null;
      button.textContent = 'Play';
      resolve();
    };
    advance();
  });
}

/**
 * Plays, and saves what both plots showed.
 * @param {number} from
 * @param {number} to
 */
export async function record(from, to) {
  const type = ['video/webm', 'video/mp4'].find((t) => 'MediaRecorder' in window && MediaRecorder.isTypeSupported(t));
  if (!type) throw new Refusal('this browser cannot record; `reprove solve burgers --movie` can', '');
  const screen = document.createElement('canvas');
  const {width, height} = charts[0].canvas;
  [screen.width, screen.height] = [2 * width, height];
  const pen = /** @type {CanvasRenderingContext2D} */ (screen.getContext('2d'));
  pen.fillStyle = 'white';

  const recorder = new MediaRecorder(screen.captureStream(), {mimeType: type});
  /** @type {Promise<Blob>} */
  const movie = new Promise((resolve) => recorder.addEventListener('dataavailable', (event) => resolve(event.data)));
  recorder.start();
  await play(from, to, () => {
    pen.fillRect(0, 0, screen.width, screen.height);
    charts.forEach((chart, i) => pen.drawImage(chart.canvas, i * width, 0, width, height));
  });
  await new Promise((resolve) => setTimeout(resolve, 200));  // for the last frame to be encoded
  recorder.stop();
  save(await movie, `reprove-lab.${type.split('/')[1]}`);
}

scrub.addEventListener('input', () => {
  pause();
  show(Number(scrub.value));
});
for (const chart of charts) chart.canvas.addEventListener('click', pause);
