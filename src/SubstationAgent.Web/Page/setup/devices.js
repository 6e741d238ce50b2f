import { get, post } from '../api.js';
import { fill, h, notice } from '../dom.js';
import { say } from '../say.js';
import { button, choice, hint, labelled, primary } from './fields.js';

function chooser(setup, adds, isMBus) {
  const address = h('input', { name: 'address', required: true, autocapitalize: 'none', spellcheck: 'false', placeholder: '192.168.1.20' });
  const refusal = h('p.problem', { role: 'alert' }, !adds && setup.state.problems.bus);
  const search = async bus => {
    const state = await setup.ask(() => post('setup/search', { bus, mbus: isMBus(), adds }));
    setup.state = state ?? setup.state;
    if (state?.search) setup.draw();
    else refusal.textContent = state?.problems.bus ?? '';
  };
  const onsubmit = event => {
    event.preventDefault();
    search(address.value);
  };
  const ports = setup.state.ports;
  return [
    ports.length > 0
      ? h('div.ports', null, ports.map(name => primary(say('PageSetup.SearchPort', { port: name }), () => search(name))))
      : h('p.muted', null, say('PageSetup.NoPorts')),
    h('form.ports', { onsubmit },
      h('label.field', null, say('PageSetup.Address'), address),
      refusal,
      h(ports.length > 0 ? 'button.button' : 'button.button.primary', null, say('PageSetup.Search'))),
  ];
}

export function port(setup) {
  const { devices, is_editing: isEditing } = setup.state;
  return {
    title: say('PageSetup.PortTitle'),
    content: [
      h('p', null, say('PageSetup.PortIntro')),
      isEditing && notice('warning', say('PageSetup.SearchStartsAfresh')),
      h('div.card', null, chooser(setup, false, () => false)),
    ],
    foot: devices.length > 0 || isEditing ? [button(say('PageSetup.KeepDevices'), () => setup.go('found'))] : [],
  };
}

export function searching(setup) {
  const bar = h('progress', { max: 100 });
  const status = h('div', { role: 'status' });
  const follow = async () => {
    const state = await setup.ask(() => get('setup'));
    if (!state || !bar.isConnected) return;
    if (state.search) {
      const { done_pct: donePct, left_s: leftS, found: count } = state.search;
      if (donePct == null) return;
      bar.value = donePct;
      fill(status, h('p.lead', null, say('PageSetup.Answered', { count })), h('p.muted', null, say('PageSetup.TimeLeft', { leftS })));
    } else {
      const foundMore = JSON.stringify(state.devices) !== JSON.stringify(setup.state.devices) || !state.problems.bus;
      setup.adopt(state);
      if (foundMore) setup.go('found');
      else setup.draw();
    }
  };
  const stop = event => {
    event.target.disabled = true;
    setup.ask(() => post('setup/stop'));
  };
  return {
    title: say('PageSetup.Searching', { bus: setup.state.search.bus }),
    content: h('div.card', null, bar, status, h('p', null, say('PageSetup.StopEarly'))),
    foot: [button(say('PageSetup.Stop'), stop)],
    follow,
  };
}

function separateMeter(setup) {
  let isMBus = true;
  const kinds = [['mbus', 'M-Bus'], ['modbus', 'Modbus']];
  return h('details.card', null,
    h('summary', null, say('PageSetup.SeparateMeter')),
    h('form', null, labelled(say('PageSetup.MeterKind'), choice('kind', kinds, 'mbus', kind => { isMBus = kind === 'mbus'; }))),
    chooser(setup, true, () => isMBus));
}

export function found(setup) {
  const { state, form } = setup;
  const meters = [['', say('PageSetup.NoMeter')], ...state.meters.map(name => [name, name])];
  return {
    title: state.is_editing ? say('PageSetup.DevicesOfFile') : say('PageSetup.FoundTitle'),
    content: [
      state.is_editing && h('p.path', null, say('PageSetup.Editing', { file: state.file })),
      state.devices.length > 0 && h('div.card', null, state.devices.map(device => h('div.device', null,
        h('p', null, h('strong', null, device.title)),
        h('p.muted.small', null, say('PageSetup.NameAndPlace', { name: device.name, place: device.place })),
        device.doubt && notice('warning', device.doubt)))),
      state.questions.map(question => notice('info', question)),
      state.meters.length > 0 && h('div.card', null,
        labelled(say('PageSetup.WhichMeter'), choice('meter', meters, form.meter, name => { form.meter = name; })),
        hint(say('PageSetup.WhichMeterHint'))),
      state.problems.bus && notice('warning', state.problems.bus),
      !state.is_editing && separateMeter(setup),
    ],
  };
}
