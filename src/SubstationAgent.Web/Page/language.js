import { h, select } from './dom.js';
import { say } from './say.js';
import { languages } from './sentences.js';

/** Shows the language's code, with the browser's own list over it. The agent remembers the choice in a cookie. */
export function languageSwitch() {
  const current = document.documentElement.lang;
  const list = select('language', Object.entries(languages), current);
  list.ariaLabel = say('PageFrame.Language');
  list.addEventListener('change', () => {
    const query = new URLSearchParams(location.search);
    query.set('language', list.value);
    location.search = query;
  });
  return h('span.button.ghost.language', { hidden: list.length < 2 }, current.toUpperCase(), list);
}
