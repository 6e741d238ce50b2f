import { get, post } from './api.js';
import { fill, h, notice } from './dom.js';
import { say } from './say.js';

// The QR code's address has the code after its #, which no browser sends to a server. Here it is taken out of the history too.
function codeInAddress() {
  const code = /^#code=(.+)/.exec(location.hash)?.[1];
  if (code) history.replaceState(null, '', location.pathname + location.search);
  return code;
}

export default async function logIn(root) {
  const problem = h('div');
  const send = secret => post('login', secret).then(() => location.reload(), error => fill(problem, notice('critical', error.message)));
  const form = (name, label, attributes) => {
    const input = h('input', { required: true, ...attributes });
    const onsubmit = event => {
      event.preventDefault();
      send({ [name]: input.value });
    };
    return h('form.controls', { onsubmit }, h('label.field.wide', null, label, input), h('button.button.primary', null, say('PageLogin.Submit')));
  };
  const tryAddress = () => {
    const code = codeInAddress();
    return code && send({ code });
  };

  const door = await get('login');
  addEventListener('hashchange', tryAddress);
  await tryAddress();
  fill(root, h('div.card.narrow', null,
    h('h1', null, say('PageLogin.Title')),
    problem,
    door.takes_code && [
      h('p', null, say('PageCode.Where')),
      form('code', say('PageCode.Code'), { autocomplete: 'one-time-code', autocapitalize: 'characters', spellcheck: 'false' })],
    door.takes_password && form('password', say('PageLogin.Password'), { type: 'password', autocomplete: 'current-password' })));
}
