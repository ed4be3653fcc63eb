// Asks for what the plots show of a run.
import {ask, Refusal} from './api.js';
import {blue, dataset, draw, newChart, rangeOf, red} from './charts.js';
import {number, quantities} from './families.js';
import {byId} from './form.js';

const analysisChart = newChart(byId('plot3', HTMLCanvasElement));

/** @param {number} id @param {Settings} s @returns {Promise<Film[]>} */
export function films(id, s) {
  return Promise.all([1, 2].map(async (n) => {
    const x = s.family === 'burgers' ? s[`x${n}`] : 'x';
    const y = s.family === 'burgers' ? s[`y${n}`] : quantities[/** @type {'wave1d' | 'bbm'} */ (s.family)][n - 1];
    const fixed = s[`fixed${n}`] ? {label: y, min: number(s, `ymin${n}`), max: number(s, `ymax${n}`)} : null;
    if (fixed && fixed.min >= fixed.max) throw new Refusal('ymax must be above ymin', `ymax${n}`);
    /** @type {Curve[][][]} */
    const frames = await ask('frames', {id, plot: n - 1, x, y, wave: s.exact === '1'});
    const curves = frames.flat(2);
    return {frames, x: rangeOf(curves, 'x', x), y: fixed || rangeOf(curves, 'y', y)};
  }));
}

/** @param {number} id @param {Settings} s */
export const analysisRequest = (id, s) =>
  ({id, mode: s.mode, measures: [s.measure1 || '', s.measure2 || ''], spacing: s.spacing === undefined ? '1' : s.spacing, left: s.left === '1', right: s.right === '1'});

export const clearAnalysis = () => draw(analysisChart, '', [], {label: ''}, {label: ''});

/** @param {number} id @param {Lane[]} lanes @param {Settings} s */
export async function analyse(id, lanes, s) {
  /** @type {Curve[][]} */
  const byLane = await ask('analyse', analysisRequest(id, s));
  const datasets = byLane.flatMap((curves, lane) => curves.map((curve, i) => {
    const isRed = s.mode === 'paths' ? curve.label.startsWith('L') : (curves.length > 1 ? i : lane) > 0;
    return dataset(curve, `${lanes[lane].scheme}: ${curve.label}`, isRed ? red : blue, lane > 0);
  }));
  const [x, y] = s.mode === 'paths' ? ['x', 't'] : ['t', ''];
  draw(analysisChart, '', datasets, rangeOf(byLane.flat(), 'x', x), s.mode === 'paths' ? {...rangeOf(byLane.flat(), 'y', y), min: 0} : {label: y});
}
