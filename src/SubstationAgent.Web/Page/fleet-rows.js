import { h } from './dom.js';
import { figure, moment } from './format.js';
import { say, sayChoice } from './say.js';

const mostSitesNamed = 8;
const secondsPerDay = 86400;

const link = site => h('a', { href: `#${new URLSearchParams({ site: site.id })}` }, h('bdi', null, site.name));

export const badge = level => h(`span.badge.${level}`, null, sayChoice('PageFleetLevels', level));

// Only a site that says so itself is sound: having no findings proves nothing.
function levelOf(site) {
  if (site.severity === 'critical' || site.severity === 'warning') return site.severity;
  return site.verdict === 'ok' ? 'ok' : 'unknown';
}

export const standing = site => [
  badge(levelOf(site)),
  site.silent && h('span.badge.unknown', null,
    site.last_heard ? say('PageFleet.SilentSince', { time: moment(site.last_heard) }) : say('PageFleet.Silent')),
];

export const place = circuit => circuit == null ? say('PageFleet.WholeSite') : h('bdi', null, circuit);

export const job = action => [
  h('p.fault', null, h('strong', null, action.fault), ' ', h('span.muted', null, place(action.circuit)), ' ',
    !action.measured && h('span.badge.unknown', null, say('PageFleet.ByDesign'))),
  h('p.site-action', null, action.action),
];

function period({ excess_volume_m3: volume, period_s: seconds }) {
  if (seconds == null) return say('PageFleet.InUnknownTime', { volume });
  if (seconds < 2 * secondsPerDay) return say('PageFleet.InHours', { volume, seconds });
  return say('PageFleet.InDays', { volume, days: seconds / secondsPerDay });
}

const cell = (label, value, ...notes) =>
  h('div.number', null, h('span.label', null, label), h('strong', null, value), notes.map(note => note && h('span.note', null, note)));

/** Return, excess and cost, each with its period or with the reason why it is missing. */
export function numbers(site, price) {
  const { return_c: returnC, excess_m3_per_day: perDay, excess_cost: cost } = site;
  const hasExcess = site.excess_volume_m3 != null;
  return h('div.numbers', null,
    cell(say('PageFleet.Return'), returnC == null ? '–' : say('PageFleet.Degrees', { returnC }), site.missing.return_c),
    cell(say('PageFleet.Excess'), perDay == null ? '–' : say('PageFleet.PerDay', { perDay }),
      hasExcess ? period(site) : site.missing.excess_volume_m3, site.missing.excess_m3_per_day),
    price && cell(say('PageFleet.Cost'), cost == null ? '–' : `${figure(cost)} ${price.currency ?? ''}`, cost != null && say('PageFleet.InThatTime')));
}

function trouble(site) {
  if (site.problem) return h('p.site-action.missing', null, site.problem);
  if (site.actions.length > 0) return job(site.actions[0]);
  if (site.wasteful) {
    return [h('p', null, h('strong', null, say('PageFleet.Wasteful', { share: site.excess_pct }))), h('p', null, say('PageFleet.FindTheCause'))];
  }

  return h('p.muted', null, site.verdict === 'ok' ? say('PageFleet.Sound') : say('PageFleet.NothingFound'));
}

export const siteRows = ({ sites, price }, skip) => h('ol.sites.card', null, sites.map((site, index) => h('li.site-row', null,
  h('span.rank', null, `${skip + index + 1}`),
  h('div.who', null, link(site), h('div', null, standing(site))),
  h('div.what', null, trouble(site)),
  !site.problem && numbers(site, price))));

export function partsList({ parts, sites }, open) {
  const count = parts.reduce((sum, part) => sum + part.count, 0);
  const named = ids => ids.slice(0, mostSitesNamed).map(id => link(sites.find(site => site.id === id)));
  const entry = ({ name, count, unconfirmed, sites: ids }) => h('li', null,
    h('strong', null, say('PageFleet.Pieces', { count, name })),
    unconfirmed > 0 && h('span.muted', null, ' ', say('PageFleet.Unconfirmed', { unconfirmed })),
    h('div.for.small', null, named(ids), ids.length > mostSitesNamed && say('PageFleet.MoreSites', { more: ids.length - mostSitesNamed })));
  return sites.length > 0 && h('details.card.parts', { open },
    h('summary', null, say('PageFleet.Parts', { count })),
    count > 0 ? h('ul', null, parts.map(entry)) : h('p', null, say('PageFleet.NoParts')));
}
