import { chartWidth, get } from './api.js';
import { field, fill, fold, h, notice } from './dom.js';
import { moment, wallClock, zone } from './format.js';
import { timePlot } from './plot.js';
import { charts } from './results.js';
import { say } from './say.js';
import { status, title } from './test.js';

const periods = [
  ['15min', say('PageTrends.Minutes', { minutes: 15 })],
  ...[1, 6, 24].map(hours => [`${hours}h`, say('PageTrends.Hours', { hours })]),
  ...[7, 30].map(days => [`${days}d`, say('PageTrends.Days', { days })]),
  ['365d', say('PageTrends.Year')],
];
const refreshMs = 10000;
const [shortestS, longestS] = [30, 10 * 365 * 86400];

const seconds = time => Date.parse(time) / 1000;
const address = test => `#/test/${encodeURIComponent(test.id)}`;

const chips = (label, choices, chosen, choose) => h('div.chips', { role: 'group', 'aria-label': label },
  choices.map(([value, name]) => h('button', { 'aria-pressed': String(value === chosen), onclick: () => choose(value) }, name)));

const mark = (test, isFlagged) => ({
  from: seconds(test.started),
  to: seconds(test.ended),
  flag: isFlagged && h('a', { href: address(test), title: title(test) }, say('PageTrends.TestFlag')),
});

// Flags cover each other in a long period, so the tests are listed too.
const testList = tests => tests.length > 0 && fold(say('PageFrame.Folded', { title: say('PageTrends.Tests'), items: tests.length }),
  h('ul.links', null, tests.map(test => h('li', null, h('a', { href: address(test) }, title(test)), moment(test.started), status(test)))));

function dates(show) {
  const [from, to] = ['from', 'to'].map(name => h('input', { name, type: 'datetime-local', required: true }));
  const onsubmit = event => {
    event.preventDefault();
    show({ from: from.value, to: to.value });
  };
  const element = fold(say('PageTrends.Dates'), h('form.controls', { onsubmit },
    field(say('PageTrends.From', { zone: zone() }), from),
    field(say('PageTrends.To'), to),
    h('button.button', null, say('PageTrends.Show'))));
  return { element, set: shown => [from.value, to.value] = [wallClock(shown.from), wallClock(shown.to)] };
}

function diagnosis(circuit) {
  const body = h('div');
  const element = fold(say('PageTrends.Diagnosis'), body);
  element.addEventListener('toggle', () => element.open && get('trend', { circuit, period: '1s', width: chartWidth() }).then(
    answer => fill(body, answer.diagnosis.length > 0 ? charts(answer.diagnosis) : h('p.muted', null, say('PageTrends.NoDiagnosis'))),
    error => fill(body, notice('critical', error.message))));
  return element;
}

export default async function trends(root, site, wanted) {
  const names = Object.keys(site.circuits);
  if (names.length === 0) return void fill(root, h('p.card', null, say('PageTrends.NoCircuits')));

  // A view is a period that ends now, or two times. The last is shown, and the others are the way back.
  let views = [{ period: '1h' }];
  let circuit = [wanted, site.findings.find(found => found.id === site.verdict.finding)?.circuit, names[0]].find(name => names.includes(name));
  let now = seconds(site.time);
  let [shown, askedAt, touchedAt] = [null, 0, -Infinity];
  const [choices, plots, more] = [h('div'), h('div.columns.cards'), h('div')];
  const download = h('a.button', { download: true }, say('PageFrame.DownloadCsv'));
  const go = next => draw(views = next);
  const zoom = (from, to) => {
    const span = Math.min(Math.max(to - from, shortestS), longestS);
    const end = Math.min((from + to + span) / 2, now);
    return go([...views, { from: new Date((end - span) * 1000).toISOString(), to: new Date(end * 1000).toISOString() }]);
  };
  const part = (...shares) => zoom(...shares.map(share => shown.from + share * (shown.to - shown.from)));
  const step = (label, move) => h('button.button', { onclick: () => shown && move() }, label);

  // Someone who looks at the present wants to keep it in view.
  const zoomIn = () => now - shown.to < (shown.to - shown.from) / 4 ? part(0.5, 1) : part(0.25, 0.75);
  const back = h('button.button', { onclick: () => go(views.slice(0, -1)) }, say('PageTrends.Back'));
  const picker = dates(view => go([...views, view]));

  const card = (plot, index, tests) => h('div.card', null,
    timePlot(plot, { zoom, marks: tests.map(test => mark(test, index === 0)), hint: index === 0 ? say('PageTrends.Hint') : '' }),
    index === 0 && testList(tests));
  const present = answer => {
    shown = { from: seconds(answer.from), to: seconds(answer.to) };
    picker.set(answer);
    if (answer.plots.length > 0) return answer.plots.map((plot, index) => card(plot, index, answer.tests));
    return h('p.card', null, say('PageTrends.NothingRecorded', { from: moment(answer.from), to: moment(answer.to) }));
  };
  const choose = name => {
    fill(more, diagnosis(circuit = name));
    return draw();
  };
  async function draw() {
    const query = { circuit, ...views.at(-1) };
    const mine = askedAt = performance.now();
    back.disabled = views.length === 1;
    download.href = `api/export?${new URLSearchParams(query)}`;
    fill(choices,
      names.length > 1 && chips(say('PageFrame.Circuit'), names.map(name => [name, name]), circuit, choose),
      chips(say('PageTrends.Period'), periods, query.period, period => go([{ period }])));
    const answer = await get('trend', query).catch(error => error);
    if (mine === askedAt) fill(plots, answer instanceof Error ? notice('critical', answer.message) : present(answer));
  }

  for (const type of ['pointerdown', 'pointermove', 'keydown']) root.addEventListener(type, () => touchedAt = performance.now());
  fill(root,
    choices,
    picker.element,
    h('div.live', null, plots),
    h('section.card', null, more, download),
    h('div.steps', null,
      step(say('PageTrends.Earlier'), () => part(-0.5, 0.5)),
      step(say('PageTrends.Later'), () => part(0.5, 1.5)),
      step(say('PageTrends.ZoomIn'), zoomIn),
      back));
  await choose(circuit);

  // The last hours follow the plant, but never from under a finger or an open form.
  const isLive = () => /(min|h)$/.test(views.at(-1).period ?? '') && !picker.element.open && !plots.querySelector('details[open]');
  return fresh => {
    now = seconds(fresh.time);
    return isLive() && performance.now() - Math.max(askedAt, touchedAt) > refreshMs && draw();
  };
}
