import { get } from './api.js';
import { field, fill, h, notice, select } from './dom.js';
import { moment, useZone } from './format.js';
import { say } from './say.js';
import { languages } from './sentences.js';
import { partsList, siteRows } from './fleet-rows.js';
import showSite from './fleet-site.js';
import logIn from './login.js';

const sitesPerPage = 25;
const refreshMs = 3000;
const typingMs = 200;
const byId = id => document.getElementById(id);

const search = h('input', { type: 'search', name: 'search', maxlength: 200 });
const fault = select('finding', []);
const only = select('only', [
  ['', say('PageFleet.AllSites')],
  ['measured', say('PageFleet.OnlyMeasured')],
  ['critical', say('PageFleet.OnlyCritical')],
  ['silent', say('PageFleet.OnlySilent')],
]);
const order = select('order', [['worth', say('PageFleet.ByWorth')], ['severity', say('PageFleet.BySeverity')]]);
const [trouble, parts, list, site] = [h('div'), h('div'), h('div'), h('div')];
const ranking = h('div', null,
  h('div.controls.filters', null,
    h('label.field.wide', null, say('PageFleet.Search'), search),
    field(say('PageFleet.Fault'), fault),
    field(say('PageFleet.Show'), only),
    field(say('PageFleet.Order'), order)),
  parts,
  list,
  h('p.languages.small', null, Object.entries(languages).map(([code, name]) => h('a', { href: `?language=${code}`, lang: code }, name))));

let skip = 0;
let asked = 0;
let timer;
let shown;
let latest;

function askIn(delayMs) {
  clearTimeout(timer);
  timer = setTimeout(refresh, delayMs);
}

function turnTo(first) {
  skip = first;
  scrollTo(0, 0);
  askIn(0);
}

async function refresh() {
  const turn = ++asked;
  const query = { search: search.value, finding: fault.value, order: latest && order.value, skip, top: sitesPerPage };
  if (only.value) query[only.value] = true;
  const answer = await get('fleet', query).catch(() => null);

  // An answer that a later question has overtaken would show the wrong sites.
  if (turn !== asked) return;
  askIn(refreshMs);
  if (answer) draw(answer);
  else fill(trouble, notice('critical', say('PageFleet.NoContact', { time: moment(latest?.time, 'medium') })));
}

function draw(answer) {
  const isFirst = !latest;
  latest = answer;
  if (skip > 0 && skip >= answer.matching) return turnTo(0);
  if (isFirst) {
    order.value = answer.order;
    navigate();
  }

  const { total, counts: { critical, warning, silent } } = answer;
  byId('counts').textContent = say('PageFleet.Counts', { total, critical, warning, silent });
  if (answer.problem) fill(trouble, notice('critical', say('PageFleet.BrokerLost', { reason: answer.problem })));
  else fill(trouble, !answer.complete && notice('warning', say('PageFleet.Incomplete')));
  offerFaults(answer.counts.findings);

  // Drawing the same again would take away a selection or the focus.
  const content = JSON.stringify([skip, answer.matching, answer.sites]);
  if (content === shown) return;
  shown = content;
  fill(parts, partsList(answer, parts.querySelector('details')?.open ?? false));
  fill(list, answer.sites.length > 0 ? [siteRows(answer, skip), pager(answer)] : h('p.card', null, say('PageFleet.NoSites')));
}

function offerFaults(findings) {
  if (document.activeElement === fault) return;
  const [chosen] = fault.selectedOptions;
  const options = findings.map(({ code, headline, sites }) => h('option', { value: code }, say('PageFleet.FaultAt', { headline, sites })));
  const isGone = chosen?.value && !findings.some(found => found.code === chosen.value);
  fill(fault, h('option', { value: '' }, say('PageFleet.AnyFault')), options, isGone ? chosen : null);
  fault.value = chosen?.value ?? '';
}

function pager({ sites, matching }) {
  const [first, last] = [skip + 1, skip + sites.length];
  return h('div.pager', null,
    h('button.button', { disabled: skip === 0, onclick: () => turnTo(Math.max(0, skip - sitesPerPage)) }, say('PageFleet.Previous')),
    h('span', null, say('PageFleet.Range', { first, last, matching })),
    h('button.button', { disabled: last >= matching, onclick: () => turnTo(last) }, say('PageFleet.Next')));
}

function navigate() {
  const id = new URLSearchParams(location.hash.slice(1)).get('site');
  ranking.hidden = id != null;
  const root = h('div');
  fill(site, root);
  if (id != null) showSite(root, id, latest.price, refreshMs);
}

useZone(Intl.DateTimeFormat().resolvedOptions().timeZone);
ranking.addEventListener('input', event => {
  skip = 0;
  asked++;
  askIn(event.target === search ? typingMs : 0);
});
addEventListener('hashchange', () => latest && navigate());

if ((await get('login').catch(() => ({ logged_in: true }))).logged_in) {
  fill(byId('view'), trouble, ranking, site);
  refresh();
} else {
  logIn(byId('view'));
}
