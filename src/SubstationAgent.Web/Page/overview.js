import { chartWidth, get } from './api.js';
import { fill, fold, h, svg, table } from './dom.js';
import { figure } from './format.js';
import { timePlot } from './plot.js';
import { badge, chart, circuitLabel, recommendation } from './results.js';
import { say } from './say.js';

const worstFirst = ['critical', 'warning', 'unknown', 'ok'];

// Charts cost the box more than figures do.
const chartRefreshMs = 60000;

const evidence = id => `#/findings/${encodeURIComponent(id)}`;
const link = found => h('li', null, badge(found.severity), h('a', { href: evidence(found.id) }, found.headline));
const isTrouble = found => found.severity !== 'info' && !found.supports;

const head = (level, place, text) =>
  h(`header.verdict.${level}`, null, h('div', null, place && h('p.place', null, place), h('h1', null, text)));

const unsettled = checks => checks.length > 0 && h('ul.small', null, checks.map(check => h('li', null, check.reason)));

const openPoints = checks => checks.length > 0
  && fold(say('PageFrame.Folded', { title: say('PageOverview.NotKnownYet'), items: checks.length }), unsettled(checks));

/** A circuit that has a fault, or the substation as a whole, which has no name. */
function troubled({ name, place, verdict, given }, findings, proof) {
  const others = findings.filter(found => found.circuit === name && found.id !== verdict.finding && isTrouble(found));
  return h('section.card.answer', null,
    head(verdict.level, place, verdict.text),
    recommendation(given, proof),
    openPoints(verdict.unsettled),
    others.length > 0 && [h('p.eyebrow', null, say('PageResults.AlsoFound')), h('ul.links', null, others.map(link))],
    h('div.controls', null,
      h('a.button', { href: evidence(verdict.finding) }, say('PageOverview.SeeEvidence')),
      name != null && h('a.button', { href: `#/trends/${encodeURIComponent(name)}` }, say('PageOverview.SeeTrend'))));
}

const quiet = ({ place, verdict, given }, proof, open) => h('details.card.quiet', { open },
  h('summary', null, h('strong', null, place), badge(verdict.level)),
  h('p', null, verdict.text),
  unsettled(verdict.unsettled.slice(1)),
  recommendation(given, proof));

/** The circuits, and the whole substation if it has a fault of its own, with the worst first. The agent has ranked the findings. */
function ranked(site) {
  const entries = Object.entries(site.circuits)
    .map(([name, circuit]) => ({ name, place: circuitLabel(name, circuit), verdict: circuit.verdict, given: circuit.recommendation }));
  const common = site.findings.find(found => found.id === site.recommendation?.findings[0]);
  if (common) {
    const verdict = { level: common.severity, text: common.headline, finding: common.id, unsettled: [] };
    entries.push({ name: null, place: say('PageResults.WholeSite'), verdict, given: site.recommendation });
  }
  const level = ({ verdict }) => worstFirst.indexOf(verdict.level);
  const rank = ({ verdict }) => site.findings.findIndex(found => found.id === verdict.finding);
  return entries.sort((one, other) => level(one) - level(other) || rank(one) - rank(other));
}

// A valve that is shut has no Kv to compare, and the design's beside it would look like a fault.
function derived(site) {
  const amount = (value, unit) => value == null ? null : `${figure(value)} ${unit}`;
  return Object.entries(site.circuits).map(([name, circuit]) => {
    const known = circuit.derived.filter(one => one.value > 0);
    return known.length > 0 && [
      table(
        [name, say('PageOverview.Now'), say('PageOverview.AtFullLoad')],
        known.map(one => [one.label, amount(one.value, one.unit), amount(one.design, one.unit)]),
        'figures'),
      known.map(one => one.assumption && h('p.muted.small', null, one.assumption)),
    ];
  }).filter(Boolean);
}

// A card is redrawn only when it changes, and keeps what was unfolded, so that nothing moves from under a finger.
function redraw(slot, state, draw) {
  const key = JSON.stringify(state);
  if (slot.drawnFor === key) return slot;
  const unfolded = new Set([...slot.querySelectorAll('details[open] > summary')].map(summary => summary.textContent));
  fill(slot, draw()).drawnFor = key;
  slot.querySelectorAll('summary').forEach(summary => summary.parentElement.open ||= unfolded.has(summary.textContent));
  return slot;
}

export default function overview(root, first, wanted) {
  const [banner, answers, notes, schematic, figures] = [h('div'), h('div'), h('div'), h('div.schematic'), h('div')];
  const worked = fold(say('PageOverview.WorkedOut'), figures);
  const slots = new Map();
  let [latest, proofs, provenFor] = [first, new Map(), null];

  const answer = (site, entry, index) => {
    const [{ name, verdict }, proof] = [entry, proofs.get(entry.name)];
    if (!slots.has(name)) slots.set(name, h('div', { 'data-answer': name }));
    const figured = () => proof && (proof.plot ? timePlot(proof.plot, { hint: say('PagePlot.Touch') }) : chart(proof.chart));
    return redraw(slots.get(name), [entry, site.findings.map(found => [found.id, found.severity]), proof], () => verdict.finding
      ? troubled(entry, site.findings, figured())
      : quiet(entry, figured(), verdict.level === 'unknown' && index === 0));
  };
  const draw = site => {
    const entries = ranked(site);
    const { level, text, unsettled: checks, finding } = site.verdict;
    redraw(banner, [site.verdict], () => !finding && [head(level, null, text), entries.length === 0 && unsettled(checks)]);
    const cards = entries.map((entry, index) => answer(site, entry, index));
    if (cards.length !== answers.children.length || cards.some((card, index) => card !== answers.children[index])) fill(answers, cards);
    const minor = site.findings.filter(found => found.circuit == null && found.severity === 'info');
    redraw(notes, minor.map(found => found.id), () => minor.length > 0 && h('ul.card.links', null, minor.map(link)));
    fill(schematic, svg(site.schematic));
    worked.hidden = fill(figures, derived(site)).children.length === 0;
  };
  const update = site => {
    draw(latest = site);
    const advised = [site, ...Object.values(site.circuits)].map(one => one.recommendation?.findings);
    const key = JSON.stringify([advised, Math.floor(Date.now() / chartRefreshMs)]);
    if (key === provenFor) return;
    provenFor = key;
    get('proofs', { width: chartWidth() }).then(
      fresh => {
        proofs = new Map([...Object.entries(fresh.circuits), [null, fresh.site]]);
        draw(latest);
      },
      () => provenFor = null);
  };
  fill(root, h('div.overview', null,
    h('div', null, banner, answers, notes),
    h('section.card.live', null, h('h2', null, say('PageOverview.Plant')), schematic, worked)));
  update(first);
  slots.get(wanted)?.scrollIntoView();
  return update;
}
