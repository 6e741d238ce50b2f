import { get, post } from './api.js';
import { field, fill, h, notice, select, table } from './dom.js';
import { moment } from './format.js';
import { wake } from './hand.js';
import { circuitLabel } from './results.js';
import { say, sayChoice } from './say.js';
import { status, title } from './test.js';

const choice = test => sayChoice('PageTestChoices', test.kind);
const handChoice = test => say('PageHand.Choice', { test: choice(test) });
const byHand = '/by-hand';
const address = (...ids) => `#/test/${ids.map(encodeURIComponent).join('/')}`;

function planner(site) {
  const circuits = Object.entries(site.circuits);
  const [readiest] = circuits.find(([, one]) => one.tests.some(test => !test.needs)) ?? [];
  const [circuit, kind] = [select('circuit', circuits.map(([name, one]) => [name, circuitLabel(name, one)]), readiest), select('kind', [])];
  const lacking = h('div', { id: 'lacking' });
  const shown = h('div', { id: 'plan' });
  const fail = error => fill(shown, notice('critical', error.message));

  // The order is fixed when its plan is asked for, so that what starts is what was read.
  const show = order => post('plan', order).then(
    plan => fill(shown, plan.refusal ? notice('warning', say('PagePlan.CannotRun', { refusal: plan.refusal })) : consent(order, plan)),
    fail);
  const start = order => {
    if (order.by_hand) wake();
    post('tests', { ...order, confirm: true }).then(({ id }) => location.hash = address(id), fail);
  };
  const consent = (order, plan) => [
    h('h2', null, say('PagePlan.Takes', { test: title(plan), expectedS: plan.expected_s, longestS: plan.longest_s })),
    order.no_draws && limitLifted(order),
    h('ol', null, plan.steps.map(step => h('li', null, step))),
    plan.in_seconds && h('p', null, h('button.button', { onclick: () => show({ ...order, in_percent: true }) }, say('PageHand.InPercent'))),
    h('p', null, h('strong', null, say('PagePlan.Guards')), ' ', plan.guards.join('; ')),
    plan.has_fail_safe ? h('p', null, plan.fail_safe) : notice('warning', plan.fail_safe),
    plan.warnings.map(warning => notice('warning', warning)),
    plan.by_hand && h('p', null, say('PageHand.KeepAwake')),
    h('button.button.primary.block', { onclick: event => (event.target.disabled = true) && start(order) },
      order.no_draws ? say('PagePlan.StartWithoutLimit') : say('PagePlan.Start')),
    !order.no_draws && plan.no_draws_would_allow_more && limitOffer(order),
  ];

  // Lifting the limit can scald, so it stands apart from the consent, asks its own question, and starts nothing.
  const limitOffer = order => h('div.aside', null,
    h('h2', null, say('PageHotWaterLimit.Title')),
    h('p', null, say('PageHotWaterLimit.IsOn')),
    h('button.button', { onclick: () => askToLift(order) }, say('PageHotWaterLimit.Offer')));
  const askToLift = order => fill(shown,
    h('h2', null, say('PageHotWaterLimit.Question')),
    notice('critical', say('PageHotWaterLimit.Danger')),
    h('p', null, say('PageHotWaterLimit.Condition')),
    h('div.controls', null,
      h('button.button.primary', { onclick: () => show(order) }, say('PageHotWaterLimit.Keep')),
      h('button.button.danger', { onclick: () => show({ ...order, no_draws: true }) }, say('PageHotWaterLimit.Lift'))),
  ).scrollIntoView({ block: 'center' });
  const limitLifted = order => h('div', null,
    notice('critical', say('PageHotWaterLimit.IsLifted')),
    h('p', null, h('button.button', { onclick: () => show({ ...order, no_draws: false }) }, say('PageHotWaterLimit.PutBack'))));
  const chosenOrder = () => ({ circuit: circuit.value, kind: kind.value.replace(byHand, ''), by_hand: kind.value.endsWith(byHand) });
  const ask = h('button.button.block', { onclick: () => show(chosenOrder()) }, say('PagePlan.Show'));
  const offer = () => {
    const tests = site.circuits[circuit.value]?.tests ?? [];
    const possible = [
      ...tests.filter(test => !test.needs).map(test => [test.kind, choice(test)]),
      ...tests.filter(test => test.needs && test.can_be_by_hand).map(test => [test.kind + byHand, handChoice(test)]),
    ];

    // A test by hand needs no wiring, so what it lacks is the least that would do.
    const others = tests.filter(test => test.needs && !test.can_be_by_hand);
    const needOf = test => test.by_hand_needs ?? test.needs;
    const needs = [...new Set(others.map(needOf))];
    const needing = need => others.filter(test => needOf(test) === need).map(choice).join(' · ');
    fill(kind, possible.map(([value, label]) => h('option', { value }, label)));
    kind.disabled = ask.disabled = possible.length === 0;
    fill(lacking, needs.length > 0 && h('details.aside', { open: possible.length === 0 },
      h('summary', null, say('PagePlan.NotOffered')),
      needs.map(need => h('p.small', null, h('strong', null, needing(need)), h('br'), need))));
  };
  circuit.addEventListener('change', offer);
  offer();
  return h('section.card', null,
    h('h1', null, say('PagePlan.Title')),
    h('div.controls', { onchange: () => fill(shown) }, field(say('PageFrame.Circuit'), circuit), field(say('PagePlan.Test'), kind), ask),
    shown,
    lacking);
}

function past(all) {
  const openChosen = () => location.hash = address(...chosen().map(box => box.value).reverse());
  const compare = h('button.button', { disabled: true, onclick: openChosen }, say('PagePastTests.Compare'));
  const tickBox = test =>
    h('input', { type: 'checkbox', value: test.id, 'data-kind': test.kind, 'aria-label': say('PagePastTests.Tick', { id: test.id }) });
  const list = table(['', say('PagePastTests.Test'), say('PagePastTests.Started'), say('PagePastTests.Result')], all.map(test => [
    test.status === 'refused' ? '' : tickBox(test),
    h('a', { href: address(test.id) }, sayChoice('PageTestLinks', test.kind, { circuit: test.circuit })),
    moment(test.started),
    status(test),
  ]));
  const chosen = () => [...list.querySelectorAll(':checked')];
  list.addEventListener('change', () => compare.disabled = chosen().length !== 2 || chosen()[0].dataset.kind !== chosen()[1].dataset.kind);
  return [
    h('h2', null, say('PagePastTests.Title')),
    all.length === 0
      ? h('p.muted', null, say('PagePastTests.NoneYet'))
      : [list, compare, h('p.muted.small', null, say('PagePastTests.HowToCompare'))],
  ];
}

export default async function tests(root, site) {
  const history = h('section.card');
  const draw = async () => fill(history, past((await get('tests')).tests));
  let running = site.test?.id;
  await draw();
  fill(root, planner(site), history);
  return fresh => fresh.test?.id !== running && draw(running = fresh.test?.id);
}
