import { chartWidth, get } from './api.js';
import { fill, fold, h, notice, table } from './dom.js';
import { moment } from './format.js';
import { badge, charts, evaluation } from './results.js';
import { say, sayChoice } from './say.js';

function level(test) {
  if (test.handed_back === false) return 'critical';
  return test.status === 'completed' ? 'ok' : 'warning';
}

export const status = test => badge(level(test), sayChoice('PageTestStates', test.status));

export const title = ({ kind, circuit }) => sayChoice('PageTestTitles', kind, { circuit });

const handedBack = ({ kind }) => kind === 'setpoint' ? say('PageTest.PutBack') : say('PageTest.HandedBack');

// A test by hand says itself, in a finding, what is left to do at the controller.
const needsRelease = result => result.handed_back === false && !result.findings.some(found => found.code === 'left-in-manual');

function single(result, circuits) {
  const hasRun = result.status !== 'refused';
  return [
    h('div.heading', null, h('h1', null, title(result)), status(result), h('span.muted', null, moment(result.started))),
    needsRelease(result) && notice('critical', say('PageTest.NotHandedBack')),
    result.reason && h(`div.verdict.${level(result)}`, null, h('h2', null, result.reason)),
    result.handed_back && h('p.muted', null, handedBack(result)),
    hasRun && evaluation(result, circuits),
    hasRun && h('a.button', { href: `api/export?${new URLSearchParams({ test: result.id })}`, download: true }, say('PageFrame.DownloadCsv')),
  ];
}

const pair = ({ tests: [first, second], rows, charts: overlaid }) => h('section.card', null,
  h('h1', null, say('PageTest.Compared')),
  h('p.muted', null,
    say('PageTest.First', { test: title(first), time: moment(first.started) }), h('br'),
    say('PageTest.Second', { test: title(second), time: moment(second.started) })),
  charts(overlaid),
  fold(say('PageResults.Measurements'), table(['', 'A', 'B'], rows)));

const live = running => h('section.card.live', null,
  h('div.heading', null, h('h1', null, title(running)), badge('info', sayChoice('PageTestStates', running.status))),
  h('p', null, running.by_hand ? say('PageHand.KeepAwake') : say('PageTest.GoesOn', { phase: running.message })),
  charts(running.charts));

export default async function test(root, site, id, otherId) {
  const body = h('div');
  let [isRunning, isDrawing] = [false, false];
  const draw = async fresh => {
    isDrawing = true;
    const [path, which] = otherId ? ['compare', { a: id, b: otherId }] : ['test', { id }];
    const answer = await get(path, { ...which, width: chartWidth() }).finally(() => isDrawing = false);
    const hasJustEnded = isRunning && answer.status !== 'running';
    isRunning = answer.status === 'running';
    const one = isRunning ? live : single;
    fill(body, otherId ? pair(answer) : one(answer, fresh.circuits));
    if (hasJustEnded && root.isConnected) scrollTo(0, 0);
  };
  await draw(site);
  fill(root, h('a.back', { href: '#/tests' }, say('PageTest.AllTests')), body);
  return fresh => isRunning && !isDrawing && draw(fresh);
}
