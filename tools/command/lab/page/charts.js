// Curves as Chart.js datasets. The first scheme is solid and the second dotted, so that colour is
// never the only difference.

export const blue = '#0072b2';
export const red = '#d55e00';

/** @param {HTMLCanvasElement} canvas */
export function newChart(canvas) {
  const scale = () => ({
    type: 'linear',
    title: {display: true, text: ''},
    ticks: {maxRotation: 0, includeBounds: false, callback: (/** @type {number} */ value) => {
      const short = Number(value.toPrecision(10));
      return short !== 0 && Math.abs(short) < 1e-3 ? short.toExponential() : String(short);
    }},
  });
  return new Chart(canvas, {
    type: 'scatter',
    data: {datasets: []},
    options: {
      animation: false,
      events: [],
      maintainAspectRatio: false,
      color: '#1c2128',
      scales: {x: scale(), y: scale()},
      plugins: {title: {display: true, text: '', padding: 2}, legend: {reverse: true, labels: {boxHeight: 0}}},
    },
  });
}

/** @param {Curve} curve @param {string} label @param {string} colour @param {boolean} isDotted */
export function dataset(curve, label, colour, isDotted) {
  const isWave = curve.style === 'dashed';
  return {
    label,
    data: curve.x.map((x, i) => ({x: x === null ? NaN : x, y: curve.y[i] === null ? NaN : curve.y[i]})),
    showLine: curve.style !== 'points',
    pointRadius: curve.style === 'points' ? 1.5 : 0,
    backgroundColor: colour,
    borderColor: isWave ? '#222' : colour,
    borderWidth: isWave || curve.style === 'thin' ? 0.8 : 2,
    borderDash: isWave ? [8, 4] : isDotted ? [2, 3] : [],
    order: isWave ? 0 : isDotted ? 1 : 2,  // what is thin lies on top
  };
}

/** @param {Chart} chart @param {string} title @param {object[]} datasets @param {AxisRange} x @param {AxisRange} y */
export function draw(chart, title, datasets, x, y) {
  chart.data.datasets = datasets;
  chart.options.plugins.title.text = title;
  for (const [scale, range] of /** @type {[Scale, AxisRange][]} */ ([[chart.options.scales.x, x], [chart.options.scales.y, y]])) {
    scale.title.text = range.label;
    scale.min = range.min;
    scale.max = range.max;
  }
  chart.update();
}

/**
 * A range that holds all the curves, so that a plot keeps still while it plays.
 * @param {Curve[]} curves
 * @param {'x' | 'y'} axis
 * @param {string} label
 * @returns {AxisRange}
 */
export function rangeOf(curves, axis, label) {
  let [min, max] = [Infinity, -Infinity];
  for (const curve of curves) {
    for (const value of curve[axis]) {
      if (value === null) continue;
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
  }
  if (!(min < max)) return {label};
  const margin = axis === 'y' ? 0.05 * (max - min) : 0;
  return {label, min: min - margin, max: max + margin};
}
