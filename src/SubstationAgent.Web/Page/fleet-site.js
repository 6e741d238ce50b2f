import { get } from './api.js';
import { fill, h, notice } from './dom.js';
import { badge, job, numbers, place, standing } from './fleet-rows.js';
import { moment } from './format.js';
import { say, sayChoice } from './say.js';

// Each look at a site's findings in full is a connection to the broker.
const refreshesSkipped = 5;

// Several findings often share one remedy, which is given with the first.
const finding = (found, index, all) => h('div.entry', null,
  h('div.heading', null,
    badge(found.severity ?? 'unknown'),
    h('h3', null, found.headline),
    h('span.muted', null, place(found.circuit)),
    found.case != null && h('span.badge.unknown', null, say('PageFleet.ByDesign'))),
  found.message && h('p', null, found.message),
  found.advice && all.findIndex(other => other.advice === found.advice) === index && h('p.advice', null, found.advice));

function lastTest({ last_test: test, findings }) {
  if (!test) return h('p.muted', null, say('PageFleet.NoTest'));
  const headline = code => findings.find(found => found.code === code)?.headline ?? code;
  return [
    h('div.heading', null,
      h('h3', null, sayChoice('PageFleetTests', test.kind)),
      h('span.muted', null, place(test.circuit)),
      h('span.muted', null, moment(test.time))),
    h('p', null, sayChoice('PageFleetEndings', test.status), ' ', test.reason),
    h('ul', null, test.findings.map(code => h('li', null, headline(code)))),
  ];
}

const section = (title, ...content) => h('section.card', null, h('h2', null, title), content);

const details = (site, price) => [
  h('section.card', null,
    h('div.heading', null, h('h1', null, h('bdi', null, site.name)), standing(site)),
    h('p.muted.small', null,
      site.name !== site.id && [h('bdi', null, site.id), ' · '],
      site.version && [say('PageFleet.Version', { version: site.version }), ' · '],
      site.last_heard && say('PageFleet.DataUntil', { time: moment(site.last_heard) })),
    site.problem ? notice('warning', site.problem) : numbers(site, price)),
  site.actions.length > 0 && section(say('PageFleet.ToDo'), site.actions.map(action => h('div.entry', null, job(action)))),
  site.status !== 'file' && section(say('PageFleet.LastTest'), lastTest(site)),
  !site.problem && section(say('PageFleet.Findings'),
    site.findings.length > 0 ? site.findings.map(finding) : h('p.muted', null, say('PageFleet.NothingFound'))),
  site.notes?.length > 0 && section(say('PageFleet.Notes'), h('ul', null, site.notes.map(note => h('li', null, note)))),
];

/** Draws one site, and keeps it fresh for as long as its element is on the page. */
export default function showSite(root, id, price, refreshMs) {
  const content = h('div.one-site');
  let shown;
  const refresh = async () => {
    if (!root.isConnected) return;
    const site = await get('fleet/site', { id }).catch(error => ({ error: error.message }));
    if (JSON.stringify(site) !== shown) fill(content, site.error ? notice('critical', site.error) : details(site, price));
    shown = JSON.stringify(site);
    setTimeout(refresh, refreshesSkipped * refreshMs);
  };
  fill(root, h('p', null, h('a.button', { href: '#' }, say('PageFleet.Back'))), content);
  scrollTo(0, 0);
  refresh();
}
