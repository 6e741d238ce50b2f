import { get, post } from './api.js';
import { fill, h, notice } from './dom.js';
import { moment, useZone } from './format.js';
import { followHand } from './hand.js';
import { languageSwitch } from './language.js';
import { say } from './say.js';
import { more, tabLinks } from './tabs.js';
import analyse from './analyse.js';
import design from './design.js';
import devices from './devices.js';
import findings from './findings.js';
import logIn from './login.js';
import overview from './overview.js';
import report from './report.js';
import test, { title } from './test.js';
import tests from './tests.js';
import trends from './trends.js';

// A view draws itself into its element. It may return a function, which is called with each fresh overview.
const views = { overview, findings, trends, tests, test, more, design, devices, analyse, report };
const byId = id => document.getElementById(id);
let site;
let follow;

async function navigate() {
  const [wanted, ...rest] = location.hash.slice(2).split('/');
  const name = Object.hasOwn(views, wanted) ? wanted : 'overview';
  const root = h('div', null, h('p.muted', null, say('PageFrame.Loading')));
  follow = null;
  fill(byId('tabs'), tabLinks(name === 'test' ? 'tests' : name));
  fill(byId('view'), root);
  scrollTo(0, 0);
  try {
    const update = await views[name](root, site, ...rest.map(decodeURIComponent));
    if (root.isConnected) follow = update;
  } catch (error) {
    fill(root, notice('critical', error.message));
  }
}

function showFrame() {
  useZone(site.timezone);
  document.title = `${site.name} · Substation Agent`;
  byId('site-name').textContent = site.name;
  byId('clock').textContent = `${moment(site.time, 'medium')} · ${site.timezone}`;
  followHand(site.test);
  byId('test-bar').hidden = !site.test;
  if (site.test) {
    const [name, leftS] = [title(site.test), site.test.left_s];
    byId('test-title').textContent = leftS > 0 ? say('PageFrame.TimeLeft', { test: name, leftS }) : name;
    byId('test-link').href = `#/test/${encodeURIComponent(site.test.id)}`;
    byId('test-phase').textContent = site.test.message;
    byId('test-done').value = site.test.done_pct;
  }
}

function showOffline(text) {
  document.body.classList.toggle('offline', text != null);
  byId('offline').hidden = text == null;
  byId('offline').textContent = text;
}

async function poll() {
  try {
    const isFirst = !site;
    site = await get('overview', null, 5000);
    showOffline(null);
    showFrame();

    // Not awaited: a slow view must not hold up the test bar and its Stop button.
    Promise.resolve(isFirst ? navigate() : follow?.(site)).catch(() => {});
  } catch {
    showOffline(site ? say('PageFrame.NoContactSince', { time: moment(site.time, 'medium') }) : say('PageFrame.NoContact'));
  }
  setTimeout(poll, 1000);
}

// Whatever else sticks to the foot of a phone's screen must stand above the tabs and Stop.
const pinned = document.querySelector('.pinned');
new ResizeObserver(() => document.body.style.setProperty('--pinned', `${pinned.offsetHeight}px`)).observe(pinned);

byId('report').before(languageSwitch());
byId('stop').addEventListener('click', () => post('abort').catch(error => alert(say('PageFrame.NotStopped', { reason: error.message }))));
addEventListener('hashchange', () => site && navigate());

if ((await get('login').catch(() => ({ logged_in: true }))).logged_in) poll();
else logIn(byId('view'));
