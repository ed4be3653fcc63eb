// The fields on the page, their errors, and the address that holds their texts.
import {examples} from './examples.js';
import {fields} from './families.js';

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 * @returns {Kind}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${id}`);
  return found;
}

const familyMenu = byId('family', HTMLSelectElement);
const exampleMenu = byId('example', HTMLSelectElement);
const family = () => /** @type {Family} */ (familyMenu.value);

/** @type {Map<string, {field: Field, holder: HTMLElement, input: HTMLInputElement | HTMLSelectElement}>} */
const shown = new Map();

/** @param {Field} field @param {string} text */
function inputFor(field, text) {
  if (field.choices) {
    const menu = document.createElement('select');
    for (const [value, label] of Object.entries(field.choices)) menu.add(new Option(label, value));
    menu.value = Object.keys(field.choices).includes(text) ? text : field.initial;
    return menu;
  }
  const input = document.createElement('input');
  input.type = field.kind === 'box' ? 'checkbox' : 'text';
  input.checked = text !== '';
  input.value = text;
  input.spellcheck = false;
  input.maxLength = 1000;
  return input;
}

/**
 * Builds the fields of the settings' family.
 * @param {Settings} settings
 */
export function fill(settings) {
  familyMenu.value = Object.keys(fields).includes(settings.family) ? settings.family : 'burgers';
  for (const {holder} of shown.values()) holder.remove();
  shown.clear();
  for (const field of fields[family()]) {
    const input = inputFor(field, field.name in settings ? settings[field.name] : field.initial);
    input.id = `field-${field.name}`;
    const label = document.createElement('label');
    label.append(...(field.kind === 'box' ? [input, ` ${field.label}`] : [`${field.label} `, input]));
    label.title = field.help || '';
    const holder = document.createElement('div');
    holder.className = field.kind === 'box' && field.name !== 'viscous' ? 'wide' : field.kind || '';
    holder.append(label);
    byId(field.place || 'settings', HTMLElement).append(holder);
    shown.set(field.name, {field, holder, input});
  }
  const names = Object.keys(examples[family()]);
  exampleMenu.replaceChildren(new Option('Choose…', ''), ...names.map((name) => new Option(name)));
  document.querySelectorAll('[data-family]').forEach((part) => part.toggleAttribute('hidden', part.getAttribute('data-family') !== family()));
  showWhatApplies();
}

/** @returns {Settings} */
export function read() {
  /** @type {Settings} */
  const settings = {family: family()};
  for (const [name, {field, input}] of shown) {
    settings[name] = field.kind === 'box' && input instanceof HTMLInputElement ? (input.checked ? '1' : '') : input.value;
  }
  return settings;
}

/** @param {string} name @param {string} text */
export function set(name, text) {
  const entry = shown.get(name);
  if (entry) entry.input.value = text;
  showWhatApplies();
}

/** Hides the fields that have no bearing, and names an example only while the fields hold it. */
export function showWhatApplies() {
  const settings = read();
  for (const {field, holder} of shown.values()) holder.hidden = field.isShown !== undefined && !field.isShown(settings);
  const isHeld = (/** @type {Settings} */ example) =>
    fields[family()].every(({name, initial}) => settings[name] === (name in example ? example[name] : initial));
  exampleMenu.value = Object.keys(examples[family()]).find((name) => isHeld(examples[family()][name])) || '';
}

/** @returns {Settings} */
export const fromAddress = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/**
 * Only what differs from the initial texts goes in.
 * @param {Settings} settings
 */
export function toAddress(settings) {
  const changed = fields[/** @type {Family} */ (settings.family)].filter(({name, initial}) => settings[name] !== initial);
  const parameters = new URLSearchParams([['family', settings.family], ...changed.map(({name}) => [name, settings[name]])]);
  history.replaceState(null, '', `#${parameters}`);
}

export function clearErrors() {
  document.querySelectorAll('small.error').forEach((note) => note.remove());
  for (const {input} of shown.values()) input.removeAttribute('aria-invalid');
}

/**
 * Returns whether there is such a field.
 * @param {string} name
 * @param {string} message
 */
export function showError(name, message) {
  const entry = shown.get(name);
  if (!entry || entry.holder.hidden) return false;
  const note = document.createElement('small');
  note.className = 'error';
  note.setAttribute('role', 'alert');
  note.textContent = message;
  entry.holder.append(note);
  entry.input.setAttribute('aria-invalid', 'true');
  const place = /^\w+, character (\d+):/.exec(message);
  if (place && entry.input instanceof HTMLInputElement) {
    entry.input.focus();
    entry.input.setSelectionRange(Number(place[1]) - 1, Number(place[1]));
  }
  return true;
}

/** @param {string} name */
export function scrollToError(name) {
  const entry = shown.get(name);
  if (entry) entry.holder.scrollIntoView({block: 'nearest'});
}
