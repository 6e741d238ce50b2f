import { h } from '../dom.js';
import { say, sayChoice } from '../say.js';

/** Where the agent's objection to a field is shown. */
export const slot = name => h('p.problem', { 'data-field': name, role: 'alert' });

export const labelled = (label, control) => h('div', null, h('label.field', null, label, control), slot(control.name));

export const hint = text => h('p.hint', null, text);

export const input = (name, value, keep, attributes) =>
  h('input', { name, value, autocomplete: 'off', oninput: event => keep(event.target.value), ...attributes });

export const number = (name, value, keep) => input(name, `${value ?? ''}`.replace('.', say('Language.DecimalMark')), keep, { inputmode: 'decimal' });

export const options = (choices, chosen) => choices.map(([value, label]) => h('option', { value, selected: value === (chosen ?? '') }, label));

export const choice = (name, choices, chosen, keep) =>
  h('select', { name, oninput: event => keep(event.target.value || null) }, options(choices, chosen));

export const tick = (name, label, checked, keep) => h('div', null,
  h('label.tick', null, h('input', { type: 'checkbox', name, checked, oninput: event => keep(event.target.checked) }), label), slot(name));

export const button = (label, onclick) => h('button.button', { type: 'button', onclick }, label);

export const primary = (label, onclick) => h('button.button.primary', { type: 'button', onclick }, label);

export const fieldOf = (circuit, name) => `${circuit.name}/${name}`;

export function titleOf(circuit, form) {
  if (!circuit.service) return circuit.name;
  const service = sayChoice('PageServices', circuit.service);
  const isAlone = form.circuits.filter(other => other.service === circuit.service).length === 1;
  return isAlone ? service : say('PageSetup.OneOfSeveral', { service, name: circuit.name });
}
