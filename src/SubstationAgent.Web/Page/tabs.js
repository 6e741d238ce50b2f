import { fill, h, svg } from './dom.js';
import { say, sayChoice } from './say.js';

// On a phone these are at the foot of the screen, and the rest are behind the last.
const icons = {
  overview: 'M3 11l9-8 9 8M5 10v11h14V10M10 21v-6h4v6',
  findings: 'M12 3L2 21h20zM12 10v5M12 18v.1',
  trends: 'M3 3v18h18M7 15l4-6 4 4 5-7',
  tests: 'M3 12v9l18-9v9zM12 16.5V9M9 6a3 3 0 1 0 6 0a3 3 0 1 0-6 0',
  more: 'M4 6h16M4 12h16M4 18h16',
};
const rare = ['design', 'devices', 'analyse'];

const icon = tab => svg(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" aria-hidden="true"><path d="${icons[tab]}"/></svg>`);

export function tabLinks(current) {
  const link = (tab, kind, isCurrent = tab === current) =>
    h('a', { href: `#/${tab}`, class: kind, 'aria-current': isCurrent && 'page' }, tab in icons && icon(tab), sayChoice('PageTabs', tab));
  return [
    ['overview', 'findings', 'trends', 'tests'].map(tab => link(tab)),
    rare.map(tab => link(tab, 'rare')),
    link('more', 'more', ['more', ...rare].includes(current)),
  ];
}

export function more(root) {
  const entry = tab => h('a.card', { href: `#/${tab}` },
    h('strong', null, sayChoice('PageTabs', tab)), h('span.muted', null, sayChoice('PageTabHints', tab)));
  fill(root, h('nav.menu', { 'aria-label': say('PageTabs.More') }, [...rare, 'report'].map(entry)));
}
