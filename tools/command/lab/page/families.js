// Each equation's fields, and how they become options of `reprove solve`.
import {Refusal} from './api.js';
import {parameters} from './parameters.js';

/**
 * The field for one of a family's parameters. `own` has what the lab does otherwise, and labels for choices.
 * @param {Family} family @param {string} name @param {Partial<Field>} own @returns {Field}
 */
function parameter(family, name, own = {}) {
  const {initial, help, choices} = parameters[family][name];
  const field = {name, label: name, initial, help, ...own};
  const unlabelled = choices.filter((choice) => !(choice in (own.choices || {})));
  if (choices.length > 0) field.choices = {...own.choices, ...Object.fromEntries(unlabelled.map((choice) => [choice, choice]))};
  return field;
}

/**
 * A menu leads with the name that legends, messages and commands use.
 * @param {Family} family @param {Partial<Field>} own @param {string} second @returns {Field[]}
 */
function schemes(family, own, second) {
  const choices = Object.fromEntries(Object.entries(own.choices || {}).map(([name, what]) => [name, `${name}: ${what}`]));
  const first = parameter(family, 'scheme', {label: 'Scheme (solid)', kind: 'wide', ...own, choices});
  return [first, {name: 'second', label: 'Second scheme (dotted)', initial: second, choices: {'': 'None', ...first.choices}, kind: 'wide'}];
}

/** @param {Family} family @param {string[][]} rows name, then perhaps a label and another initial text @returns {Field[]} */
const numbers = (family, rows) =>
  rows.map(([name, label = name, initial]) => parameter(family, name, initial ? {label, initial} : {label}));

/** @param {string} ends @returns {Field[]} */
function domain(ends) {
  const [left, right] = ends.split(' ');
  return [{name: 'domain', label: 'xmin', initial: left}, {name: 'xmax', label: 'xmax', initial: right}];
}

/** @param {number} plot @param {string} y @returns {Field[]} */
const axes = (plot, y) => [
  {name: `y${plot}`, label: 'Plot', initial: y, kind: 'expression', place: `view${plot}`},
  {name: `x${plot}`, label: 'against', initial: 'x', kind: 'expression', place: `view${plot}`},
];

/** @param {number} plot @returns {Field[]} */
function scaling(plot) {
  const place = `view${plot}`;
  const isShown = (/** @type {Settings} */ s) => s[`fixed${plot}`] !== '';
  return [
    {name: `fixed${plot}`, label: 'Fixed scale', initial: '', kind: 'box', place},
    {name: `ymin${plot}`, label: 'ymin', initial: '-1', place, isShown},
    {name: `ymax${plot}`, label: 'ymax', initial: '1', place, isShown},
  ];
}

/** @type {Field[]} */
const common = [
  ...scaling(1),
  ...scaling(2),
  {name: 'from', label: 'Play from', initial: '', place: 'window'},
  {name: 'to', label: 'to', initial: '', place: 'window'},
  {name: 'duration', label: 'Further time', initial: '5', place: 'further'},
];

/** @param {Record<string, string>} others @returns {Field} */
const mode = (others) =>
  ({name: 'mode', label: 'Analyse', initial: 'measures', choices: {measures: 'Measures against time', ...others}, place: 'analysis'});

const showsMeasures = (/** @type {Settings} */ s) => s.mode === 'measures';
const showsPaths = (/** @type {Settings} */ s) => s.mode === 'paths';

/** @type {Record<Family, Field[]>} */
export const fields = {
  burgers: [
    ...schemes('burgers', {choices: {
      lw: 'Lax–Wendroff (thesis)',
      moc: 'Characteristics (thesis)',
      fv: 'Finite volumes (ours)',
      lw2: 'Lax–Wendroff, order 2 (ours)',
      lwf: 'Lax–Wendroff, flux (inferred)',
      lwi: 'Lax–Wendroff, shocks (ours)',
    }}, ''),
    ...numbers('burgers', [['u-left', 'uL'], ['u-right', 'uR'], ['alpha'], ['beta']]),
    ...domain(parameters.burgers.domain.initial),
    ...numbers('burgers', [['cells', 'xprec = 1 / dx', '20'], ['time', 'Final time']]),
    {name: 'viscous', label: 'Viscosity', initial: '', kind: 'box'},
    parameter('burgers', 'viscosity', {label: 'epsilon', initial: '0.05', isShown: (s) => s.viscous !== ''}),
    parameter('burgers', 'perturbation', {label: 'Add the data below to the wave', kind: 'box'}),
    parameter('burgers', 'u0', {label: 'Initial u (uw_ is the wave)', initial: 'uw_', kind: 'expression'}),
    parameter('burgers', 's0', {label: 'Initial stress', initial: 'sw_', kind: 'expression'}),
    {name: 'exact', label: 'Show the exact wave', initial: '', kind: 'box'},
    ...axes(1, 'u_'),
    ...axes(2, 's_'),
    ...common,
    mode({paths: 'Characteristics'}),
    {name: 'measure1', label: 'First', initial: 'int(e_^2 + d_^2)', kind: 'expression', place: 'analysis', isShown: showsMeasures},
    {name: 'measure2', label: 'Second', initial: '', kind: 'expression', place: 'analysis', isShown: showsMeasures},
    {name: 'spacing', label: 'Spacing', initial: '1', place: 'analysis', isShown: showsPaths},
    {name: 'left', label: 'Left', initial: '1', kind: 'box', place: 'analysis', isShown: showsPaths},
    {name: 'right', label: 'Right', initial: '1', kind: 'box', place: 'analysis', isShown: showsPaths},
  ],
  wave1d: [
    ...schemes('wave1d', {choices: {
      'vw-conservative': 'scheme (2.4)',
      'vw-dissipative': 'scheme (2.6)',
      'riemann-conservative': 'scheme (2.11)',
      'riemann-dissipative': 'scheme (2.12)',
      'hamiltonian': 'scheme (2.16)',
    }}, 'vw-dissipative'),
    parameter('wave1d', 'problem', {label: 'Problem', choices: {pulse: 'Gaussian pulse', travelling: 'Travelling wave'}, kind: 'wide'}),
    ...numbers('wave1d', [['alpha'], ['beta', 'beta', '4.5'], ['kappa'], ['cfl'], ['cells', 'Cells', '1920'], ['time', 'Final time', '10']]),
    ...common,
    mode({}),
  ],
  bbm: [
    ...schemes('bbm', {initial: 'dg2mm', choices: {
      'dg1mm': 'moving mesh', 'dg2mm': 'moving mesh', 'trmm': 'moving mesh', 'immm': 'moving mesh',
      'dg1mm-frozen': 'frozen operator',
      'dg1': 'fixed mesh', 'dg2': 'fixed mesh', 'tr': 'fixed mesh', 'im': 'fixed mesh', 'rk4': 'fixed mesh', 'em': 'explicit midpoint',
    }}, ''),
    parameter('bbm', 'wave', {label: 'Waves (speed position; …)', initial: '3 -30', kind: 'expression'}),
    ...domain('-50 50'),
    ...numbers('bbm', [['cells', 'Elements', '80'], ['dt'], ['time', 'Final time', '20']]),
    parameter('bbm', 'preset', {label: 'Mesh preset', choices: {S: 'S: smooth', A: 'A: sharp'}}),
    ...common,
    mode({paths: 'Mesh paths'}),
  ],
};

/** The labels of the vertical axes, where no expression gives them. */
export const quantities = {wave1d: ['u', 'c(u) u_x'], bbm: ['u', 'element length']};

/** @param {Settings} settings @param {string} name */
export function number(settings, name) {
  const value = settings[name].trim() === '' ? NaN : Number(settings[name]);
  if (!Number.isFinite(value)) throw new Refusal(`'${settings[name]}' is not a number`, name);
  return value;
}

/** @param {Settings} s @returns {string[][]} */
export function options(s) {
  const plain = (/** @type {string[]} */ names) => names.map((name) => [`--${name}`, s[name]]);
  if (s.family === 'wave1d') return plain(['problem', 'alpha', 'beta', 'kappa', 'cfl', 'cells', 'time']);

  const length = number(s, 'xmax') - number(s, 'domain');
  if (length <= 0) throw new Refusal('xmax must be above xmin', 'xmax');
  const domain = ['--domain', s.domain, s.xmax];
  if (s.family === 'bbm') {
    const waves = s.wave.split(';').map((wave) => ['--wave', ...wave.trim().split(/\s+/)]);
    return [...waves, domain, ...plain(['cells', 'dt', 'time', 'preset'])];
  }
  const cells = Math.round(length * number(s, 'cells'));
  if (cells < 4 || cells > 10000) throw new Refusal(`this gives ${cells} cells, and the lab takes 4 to 10000`, 'cells');
  return [
    ...plain(['u-left', 'u-right', 'alpha', 'beta', 'u0', 's0', 'time', ...(s.viscous ? ['viscosity'] : [])]),
    ...(s.perturbation ? [['--perturbation']] : []),
    domain,
    ['--cells', String(cells)],
  ];
}
