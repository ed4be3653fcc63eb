// What the buttons do.
import {ask, Refusal, save} from './api.js';
import {examples} from './examples.js';
import {number, options} from './families.js';
import * as form from './form.js';
import * as player from './player.js';
import * as views from './views.js';

const {byId} = form;
const button = (/** @type {string} */ id) => byId(id, HTMLButtonElement);
const progress = byId('progress', HTMLProgressElement);

/**
 * The last good run, with the settings that it was made from.
 * @type {Run | null}
 */
let good = null;
/** The run that Cancel would stop; 0 for none. */
let computing = 0;
/** Actions take turns, so that a slow answer cannot overwrite a later one. */
let turn = Promise.resolve();

/** @param {string} text @param {boolean} isError */
function say(text, isError = false) {
  const line = byId('status', HTMLElement);
  line.textContent = text;
  line.className = isError ? 'error' : '';
}

function enableButtons() {
  const canShow = good !== null && good.settings.family === form.read().family && computing === 0;
  document.querySelectorAll('.needs-run').forEach((control) => control.toggleAttribute('disabled', !canShow));
  button('cancel').disabled = computing === 0;
}

/** @param {() => Promise<unknown> | void} action */
function attempt(action) {
  turn = turn.then(async () => {
    form.clearErrors();
    if (byId('status', HTMLElement).className) say('');
    document.body.setAttribute('aria-busy', 'true');
    try {
      await action();
      if (byId('status', HTMLElement).textContent === '') showBreakdown();
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      const isPlaced = error instanceof Refusal && form.showError(error.field, message);
      if (isPlaced) form.scrollToError(error.field);
      say(`${isPlaced ? 'See the marked field' : message}.${good ? ' The plots show the last good run.' : ''}`, true);
    }
    computing = 0;
    enableButtons();
    document.body.removeAttribute('aria-busy');
  });
}

/** @param {number} id */
async function follow(id) {
  computing = id;
  enableButtons();
  for (let pause = 15; ; pause = Math.min(2 * pause, 200)) {
    /** @type {Status} */
    const status = await ask('status', {id});
    if (status.state !== 'running') return status;
    const {fraction, seconds} = status;
    progress.value = fraction;
    say(`Computing: ${Math.round(100 * fraction)}%${fraction > 0 ? `, ${Math.ceil(seconds * (1 - fraction) / fraction)} s left` : ''}`);
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

/**
 * Makes a finished run the one that is shown, and plays it from a time.
 * @param {Run} run
 * @param {number} from
 */
async function adopt(run, from) {
  player.load(run.lanes, await views.films(run.id, run.settings), from);
  good = run;
  player.play(from, Infinity);
  progress.value = 1;
  const megabytes = run.lanes.reduce((sum, lane) => sum + lane.bytes / 1e6, 0);
  say(`Complete to t = ${Number(player.endTime().toPrecision(6))}. The frames take ${megabytes.toFixed(1)} MB.`);
  showBreakdown();
  byId('command', HTMLElement).textContent = run.lanes.map((lane) => lane.command).join('\n');
  const caveats = new Set(run.lanes.flatMap((lane) => lane.caveats));
  byId('caveats', HTMLElement).replaceChildren(...[...caveats].map((text) => Object.assign(document.createElement('li'), {textContent: text})));
  form.toAddress(run.settings);
  views.clearAnalysis();
  await views.analyse(run.id, run.lanes, run.settings).catch((error) => form.showError(error.field, error.message) || say(error.message, true));
}

/** @param {Lane[]} lanes */
const showFailures = (lanes) => lanes.forEach((lane, i) => lane.failure && form.showError(i === 0 ? 'scheme' : 'second', lane.failure));

/** For as long as a run is shown, so is the reason why a part of it ends early. */
function showBreakdown() {
  const broken = good ? good.lanes.filter((lane) => lane.failure) : [];
  if (!good || broken.length === 0) return;
  showFailures(good.lanes);
  say(broken.map((lane) => `Broke down after t = ${Number(Math.max(0, ...lane.times).toPrecision(6))}: ${lane.scheme}.`).join(' '), true);
}

async function run() {
  const settings = form.read();
  const schemes = [settings.scheme, settings.second].filter((scheme) => scheme !== '');
  /** @type {number} */
  const id = await ask('run', {id: good ? good.id : 0, family: settings.family, arguments: options(settings), schemes});
  const {state, lanes} = await follow(id);
  showFailures(lanes);
  if (state === 'failed') throw new Refusal('The run broke down', '');
  if (state === 'cancelled') return say('Cancelled.');
  byId('plot1', HTMLElement).scrollIntoView({block: 'nearest'});
  return adopt({id, lanes, settings}, 0);
}

/** The good run's settings, with what the page now says of its plots. */
function viewSettings(/** @type {Settings} */ own) {
  const isView = (/** @type {string} */ name) => /^(\w+[12]|exact|mode|spacing|left|right)$/.test(name);
  return {...own, ...Object.fromEntries(Object.entries(form.read()).filter(([name]) => isView(name)))};
}

/** @param {(run: Run) => Promise<unknown> | void} action */
const withRun = (action) => () => attempt(() => (good && good.settings.family === form.read().family ? action(good) : undefined));

const goOn = withRun(async (shown) => {
  const {id, settings} = shown;
  if (shown.lanes.every((lane) => lane.failure)) throw new Refusal('a run that broke down cannot go on', 'duration');
  const from = player.endTime();
  await ask('continue', {id, duration: form.read().duration});
  const {state, lanes} = await follow(id);
  showFailures(lanes);
  const time = String(Number(Math.max(...lanes.flatMap((lane) => lane.times)).toPrecision(12)));
  if (form.read().time === settings.time) form.set('time', time);

  // The lab's frames have changed, even if the plots cannot be drawn from them just now.
  Object.assign(shown, {lanes, settings: {...settings, time}});
  await adopt(shown, from);
  if (state !== 'done') say(`${state === 'failed' ? 'Broke down' : 'Cancelled'} after t = ${time}.`, state === 'failed');
});

const redraw = withRun(async (shown) => {
  const settings = viewSettings(shown.settings);
  player.load(shown.lanes, await views.films(shown.id, settings), player.shownTime());
  await views.analyse(shown.id, shown.lanes, settings);
  form.toAddress(shown.settings = settings);
});

function playWindow() {
  const s = form.read();
  const [from, to] = [s.from.trim() ? number(s, 'from') : 0, s.to.trim() ? number(s, 'to') : player.endTime()];
  if (from < 0 || from >= player.endTime()) throw new Refusal(`the run goes from 0 to ${player.endTime()}`, 'from');
  if (to <= from) throw new Refusal('the end must come after the start', 'to');
  return {from, to};
}

function cancel() {
  if (computing !== 0) ask('cancel', {id: computing}).catch(() => {});  // follow() reports what is wrong
}

/** @param {Settings} settings */
function startWith(settings) {
  cancel();
  form.fill(settings);
  attempt(run);
}

const exampleMenu = byId('example', HTMLSelectElement);
const chosenFamily = () => /** @type {Family} */ (form.read().family);

/**
 * @param {Family} family
 * @param {string} name
 */
function startExample(family, name = Object.keys(examples[family])[0]) {
  startWith({family, ...examples[family][name]});
}

function startFromAddress() {
  const settings = form.fromAddress();
  if (Object.keys(settings).length === 0) startExample('burgers');
  else startWith(settings);
}

// The wave added to itself is never what is meant, so untouched data follow the box.
function offerData() {
  const s = form.read();
  const wave = {u0: 'uw_', s0: 'sw_'};
  const hump = {u0: '0.2*blob(-6,-2)', s0: '0'};
  const [from, to] = s.perturbation ? [wave, hump] : [hump, wave];
  if (s.u0 === from.u0 && s.s0 === from.s0) Object.entries(to).forEach(([name, text]) => form.set(name, text));
}

/** @param {string} name @param {string} text */
const saveCsv = (name, text) => save(new Blob([text], {type: 'text/csv'}), name);

button('run').onclick = () => {
  cancel();
  attempt(run);
};
button('cancel').onclick = cancel;
// A short run ends between the clicks of a double click, so disabling the button is not enough.
button('continue').onclick = (event) => {
  if (event.detail < 2) goOn();
};
button('analyse').onclick = redraw;
button('play').onclick = () => (player.isPlaying() ? player.pause() : attempt(() => {
  const {from, to} = playWindow();
  const time = player.shownTime();
  player.play(time > from && time < 0.995 * Math.min(to, player.endTime()) ? time : from, to);
}));
button('movie').onclick = withRun(() => player.record(playWindow().from, playWindow().to));
button('download').onclick = withRun(async ({id}) => saveCsv('reprove-lab.csv', await ask('fields', {id, time: player.shownTime()})));
button('download-analysis').onclick = withRun(async ({id, settings}) =>
  saveCsv('reprove-lab-analysis.csv', await ask('analyse', {...views.analysisRequest(id, settings), csv: true})));

byId('family', HTMLSelectElement).onchange = () => startExample(chosenFamily());
exampleMenu.onchange = () => exampleMenu.value !== '' && startExample(chosenFamily(), exampleMenu.value);
document.body.addEventListener('change', (event) => {
  form.showWhatApplies();
  if (event.target === document.getElementById('field-perturbation')) offerData();
  if (event.target instanceof HTMLElement && event.target.closest('#view1, #view2, #analysis, #field-exact')) redraw();
});
byId('settings', HTMLElement).addEventListener('keydown', (event) => event.key === 'Enter' && button('run').click());
window.addEventListener('pagehide', cancel);
window.addEventListener('hashchange', startFromAddress);
startFromAddress();
