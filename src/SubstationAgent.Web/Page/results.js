import { fold, folded, h, svg, table } from './dom.js';
import { moment } from './format.js';
import { say, sayChoice } from './say.js';

export const badge = (level, text) => h(`span.badge.${level}`, null, text ?? sayChoice('ReportLevels', level));

export const circuitLabel = (name, { service }) =>
  service ? say('PageOverview.Circuit', { circuit: name, service: sayChoice('PageServices', service) }) : name;

export const chart = ({ title, caption, svg: source }) =>
  h('figure', null, h('figcaption', null, h('strong', null, title), caption && h('span', null, caption)), svg(source));

export const charts = all => h('div.columns', null, all.map(chart));

const doubt = confidence => confidence === 'low' && h('p.doubt', null, say('PageResults.Unsure'));

const eyebrow = confidence => h('p.eyebrow', null,
  say('PageResults.WhatToDo'), confidence && h('span', null, sayChoice('PageConfidence', confidence)));

export const advice = found => h('div.advice', null, eyebrow(found.confidence), h('p', null, found.advice), doubt(found.confidence));

/** The one thing to do on a circuit, with the chart that shows why. With nothing to do there is only the chart. */
export function recommendation(given, proof) {
  if (!given) return proof;
  const headers = ['', say('PageResults.Before'), say('PageResults.After')];
  return [
    eyebrow(given.confidence),
    h('p.action', null, given.action),
    doubt(given.confidence),
    h('p.why', null, given.why),
    proof,
    given.changes.length > 0
      && fold(say('PageResults.Changes'), table(headers, given.changes.map(row => [row.label, row.before, row.after]), 'figures')),
  ];
}

// The circuit's recommendation weighs all its findings, so it stands in the place of each one's own advice.
function remedy(found, circuits) {
  const given = circuits[found.circuit]?.recommendation;
  if (found.severity === 'info' && !given) return [h('p', null, found.message), fold(say('PageResults.NoteAdvice'), h('p', null, found.advice))];
  if (!given?.findings.includes(found.id)) return [advice(found), h('p', null, found.message)];
  return [
    h('a.advice', { href: `#/overview/${encodeURIComponent(found.circuit)}` },
      h('p.eyebrow', null, say('PageResults.WhatToDoOn', { circuit: found.circuit })),
      found.id === given.findings[0] && h('p', null, given.action)),
    h('p', null, found.message),
    found.advice !== given.action && fold(say('PageResults.OwnAdvice'), h('p', null, found.advice)),
  ];
}

function ground(found) {
  if (found.case) return say('PageResults.DesignCase', { caseName: found.case });
  return found.since && say('PageResults.Since', { time: moment(found.since) });
}

const alsoFound = other => [ground(other) && h('strong', null, ground(other), h('br')), other.message];

function card(found, supporting, circuits) {
  const place = [found.circuit ?? say('PageResults.WholeSite'), ground(found), found.confidence === 'low' && say('PageConfidence.Low')];
  const text = h('div', null,
    h('div.heading', null, badge(found.severity), h('h2', null, found.headline)),
    h('p.muted.small', null, place.filter(Boolean).join(' · ')),
    remedy(found, circuits),
    folded(say('PageResults.AlsoFound'), supporting.map(alsoFound)));

  // Several findings of the design share one chart, which is for designers.
  if (found.chart && found.case) text.append(fold(found.chart.title, h('div.columns', null, chart({ ...found.chart, title: null }))));
  const beside = found.chart && !found.case && chart(found.chart);
  return h('article.card.finding', { 'data-id': found.id }, beside ? h('div.columns', null, text, beside) : text);
}

/** `circuits` are the overview's, where the findings are this site's own. */
export const cards = (findings, circuits = {}) => findings
  .filter(found => !found.supports)
  .map(found => card(found, findings.filter(other => other.supports === found.id), circuits));

// A check with no plain name is told by its reason alone, never by its code.
function topic({ code }) {
  const name = sayChoice('FindingTopics', code);
  return name !== code && name;
}

export function notChecked(title, skipped) {
  const topics = reason => [...new Set(skipped.filter(check => check.reason === reason).map(topic).filter(Boolean))];
  const reasons = [...new Set(skipped.map(check => check.reason))];
  return folded(title, reasons.map(reason => [h('strong.topics', null, topics(reason).join(', ')), reason]));
}

const isEstimate = result => [result?.value, result?.low, result?.high].some(bound => bound != null);

// Only a test that ran to its end and measured something can say that it found nothing. Its first row is its main result.
function conclusion({ status, kind, results, summary: [main], findings }) {
  if (status !== 'completed' || findings.some(found => found.severity !== 'info')) return null;
  const hasMeasured = kind === 'trend' ? Boolean(main) : Object.values(results).some(isEstimate);
  const text = hasMeasured ? say('PageResults.NoneFound') : say('PageResults.NothingMeasured');
  if (kind === 'trend' || !main) return h('p.card.lead', null, text);
  return h('section.card.conclusion', null,
    h('p.eyebrow', null, main.label), h('p.action', null, main.measured), kind !== 'setpoint' && h('p.muted', null, text));
}

/** What a test or an analysed file shows: its conclusion, then its charts, then its figures. */
export function evaluation(result, circuits) {
  const columns = result.summary.some(row => row.design != null) ? 3 : 2;
  const details = [
    result.charts.length > 0 && charts(result.charts),
    result.summary.length > 0 && fold(say('PageResults.Measurements'), table(
      ['', say('PageResults.MeasuredColumn'), say('PageResults.DesignColumn')].slice(0, columns),
      result.summary.map(row => [row.label, row.measured, row.design].slice(0, columns)))),
    folded(say('PageResults.Assumed'), result.assumptions),
    notChecked(say('PageResults.NotChecked'), result.skipped),
  ];
  return [
    conclusion(result),
    cards(result.findings, circuits),
    details.some(Boolean) && h('section.card', null, details),
  ];
}
