import { post } from './api.js';
import { fill, h } from './dom.js';
import { say } from './say.js';

// The agent is asked every second. After this long without an answer, nobody is watching the guards for the person.
const silenceMs = 7000;
const panel = h('div', { id: 'hand', hidden: true });
let [shown, answered, audio, silence, siren, screenLock] = [];

function signal(isAlarm) {
  if (navigator.userActivation?.hasBeenActive !== false) navigator.vibrate?.(isAlarm ? [400, 100, 400] : 150);
  if (!audio) return;
  const tone = new OscillatorNode(audio, { type: isAlarm ? 'square' : 'sine', frequency: isAlarm ? 1400 : 880 });
  tone.connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + (isAlarm ? .6 : .15));
}

function show(key, text, { isAlarm = false, button } = {}) {
  if (key === shown) return;
  shown = key;
  panel.hidden = key == null;
  panel.classList.toggle('alarm', isAlarm);
  fill(panel, key != null && h('div.wrap', null, h('p', { role: isAlarm ? 'alert' : 'status' }, text), button));
  clearInterval(siren);
  if (isAlarm) siren = setInterval(signal, 1000, true);
  if (isAlarm || button) signal(isAlarm);
}

// A press that does not arrive leaves the prompt standing, to be pressed again.
const nextButton = (test, key) => h('button.button.primary', {
  onclick: ({ target }) => {
    wake();
    target.disabled = true;
    post('next', { id: test.id, prompt: test.prompt.number })
      .then(now => { answered = key; followHand(now); }, () => target.disabled = false);
  },
}, say('PageHand.Next'));

/** Call it from a tap: only then does a browser allow sound. It keeps the screen on where it may. */
export function wake() {
  audio ??= new AudioContext();
  audio.resume();
  if (screenLock?.released !== false) navigator.wakeLock?.request('screen').then(lock => screenLock = lock, () => {});
}

/** Pins what a test by hand asks for to every view. */
export function followHand(test) {
  clearTimeout(silence);
  if (!test?.by_hand) {
    screenLock?.release();
    return show(null);
  }

  if (!panel.isConnected) document.querySelector('.pinned').append(panel);
  const giveUp = () => show('silence', say('PageHand.NoContact'), {
    isAlarm: true,
    button: h('button.button.primary', { onclick: () => show(null) }, say('PageHand.Understood')),
  });
  silence = setTimeout(giveUp, silenceMs);
  const key = `${test.id}/${test.prompt?.number}`;
  if (test.prompt && key !== answered) return show(key, test.prompt.text, { isAlarm: test.prompt.is_alarm, button: nextButton(test, key) });
  const isEnding = test.phase === 'handing-back' || test.phase === 'watching';
  show(isEnding ? 'ending' : 'waiting', isEnding ? say('PageHand.Checking') : say('PageHand.Wait'));
}
