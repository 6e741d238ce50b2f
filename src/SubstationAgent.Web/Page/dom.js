import { say } from './say.js';

// Everything is built from nodes, so a name or a note can never become markup.
export function h(tag, attributes, ...children) {
  const [name, ...classes] = tag.split('.');
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes ?? {})) {
    if (key.startsWith('on')) element.addEventListener(key.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(key, value === true ? '' : value);
  }
  element.classList.add(...classes);
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child != null && child !== false));
  return element;
}

// Only for drawings from the agent, which escapes their text.
export const svg = source => new DOMParser().parseFromString(source, 'image/svg+xml').documentElement;

export const field = (label, control) => h('label.field', null, label, control);

export const select = (name, choices, chosen) =>
  h('select', { name }, choices.map(([value, label]) => h('option', { value, selected: value === chosen }, label)));

export const table = (headers, rows, kind) => h('div.scroll', null, h('table', { class: kind },
  h('thead', null, h('tr', null, headers.map(header => h('th', null, header)))),
  h('tbody', null, rows.map(row => h('tr', null, row.map(cell => h('td', null, cell ?? '–')))))));

export const notice = (level, text) => h(`div.notice.${level}`, { role: 'alert' }, text);

export const fold = (title, ...content) => h('details', null, h('summary', null, title), content);

export const folded = (title, items) => items.length > 0
  && fold(say('PageFrame.Folded', { title, items: items.length }), h('ul.small', null, items.map(item => h('li', null, item))));
