import { get, post } from '../api.js';
import { fill, h, notice } from '../dom.js';
import { languageSwitch } from '../language.js';
import logIn from '../login.js';
import { say } from '../say.js';
import { found, port, searching } from './devices.js';
import { button, primary } from './fields.js';
import plates from './plates.js';
import sensors from './sensors.js';
import start from './start.js';

// A step gives { title, content, foot } and, to be called each second, `follow`. Without a foot it gets Back and Next.
const steps = { port, found, sensors, plates, start };
const order = Object.keys(steps);
const byId = id => document.getElementById(id);
let follow;
let showsProblems;
let queue = Promise.resolve();

const setup = {
  state: null,
  form: null,
  draw,
  showProblems,

  /** One request after another, so that an earlier answer cannot undo a later one. A failure is shown, and gives undefined. */
  ask(request) {
    queue = queue.then(request).then(answer => {
      showOffline(null);
      return answer;
    }, error => showOffline(error.message));
    return queue;
  },

  /** Takes the agent's form too. Otherwise the one on this page is the newer. */
  adopt(state) {
    Object.assign(setup, { state, form: state.form });
  },

  async save() {
    const state = await setup.ask(() => post('setup/form', setup.form));
    setup.state = state ?? setup.state;
    if (showsProblems) markProblems();
    return state;
  },

  go(step) {
    if (location.hash === `#/${step}`) draw();
    else location.hash = `#/${step}`;
  },
};

function showOffline(text) {
  document.body.classList.toggle('offline', text != null);
  byId('offline').hidden = text == null;
  byId('offline').textContent = text;
}

function markProblems() {
  const slots = [...document.querySelectorAll('[data-field]')];
  for (const slot of slots) {
    slot.textContent = setup.state.problems[slot.dataset.field] ?? '';
    document.getElementsByName(slot.dataset.field)[0]?.setAttribute('aria-invalid', slot.textContent !== '');
  }
  return slots.filter(slot => slot.textContent);
}

/** True if this step has any. The first is brought into view. */
function showProblems() {
  showsProblems = true;
  const marked = markProblems();
  marked.forEach(slot => slot.closest('details')?.setAttribute('open', ''));
  marked[0]?.scrollIntoView({ block: 'center' });
  return marked.length > 0;
}

function currentStep() {
  const wanted = location.hash.slice(2);
  if (setup.state.devices.length === 0 && !setup.state.is_editing) return 'port';
  return order.includes(wanted) ? wanted : 'found';
}

function draw() {
  const name = currentStep();
  const place = order.indexOf(name);
  const step = (setup.state.search ? searching : steps[name])(setup);
  const next = async () => await setup.save() && !showProblems() && setup.go(order[place + 1]);
  const back = place > 0 && button(say('PageSetup.Back'), () => setup.go(order[place - 1]));
  byId('step').textContent = say('PageSetup.Step', { step: place + 1, steps: order.length });
  const isFirst = !setup.state.search && name === (setup.state.is_editing ? 'found' : 'port');
  fill(byId('view'), isFirst && setup.state.trouble && notice('critical', setup.state.trouble), h('h1', null, step.title), step.content);
  fill(byId('foot'), step.foot ?? [back, step.last ?? primary(step.next ?? say('PageSetup.Next'), next)]);
  showsProblems = step.showsProblems;
  if (showsProblems) markProblems();
  follow = step.follow;
  follow?.();
}

async function keepFollowing() {
  await follow?.();
  setTimeout(keepFollowing, 1000);
}

byId('language').replaceWith(languageSwitch());

const door = await setup.ask(() => get('login'));
if (door?.logged_in) {
  setup.adopt(await get('setup'));
  addEventListener('hashchange', () => {
    draw();
    scrollTo(0, 0);
  });
  byId('view').addEventListener('change', event => event.target.closest('form') || setup.save());
  draw();
  keepFollowing();
} else if (door) {
  logIn(byId('view'));
}
