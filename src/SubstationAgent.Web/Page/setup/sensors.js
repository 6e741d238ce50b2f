import { get } from '../api.js';
import { fill, h, notice, svg } from '../dom.js';
import { say, sayChoice } from '../say.js';
import { button, choice, fieldOf, labelled, options, slot, titleOf } from './fields.js';

const names = { 'hot-water': 'dhw', radiators: 'heating', floor: 'floor', 'air-coil': 'air' };
const asked = ['secondary_supply', 'primary_return', 'setpoint'];
const roles = ['secondary_supply', 'primary_return', 'secondary_return', 'primary_supply', 'outdoor', 'storage', 'setpoint'];

function labelOf(sensor) {
  const name = sensor.label;
  const why = sayChoice('PageQualities', sensor.quality);
  const celsius = sensor.value_c?.toFixed(1).replace('.', say('Language.DecimalMark'));
  return celsius ? say('PageSetup.SensorAt', { name, celsius }) : say('PageSetup.SensorWithout', { name, why });
}

// A set point has no value while its circuit is off, but a sensor without one is not connected.
function choicesFor(role, chosen, sensors) {
  const fits = sensor => role === 'setpoint' ? sensor.is_setpoint : !sensor.is_setpoint && sensor.value_c != null;
  const listed = sensors.filter(sensor => sensor.point === chosen || fits(sensor)).map(sensor => [sensor.point, labelOf(sensor)]);
  const unlisted = chosen && !listed.some(([point]) => point === chosen) ? [[chosen, chosen]] : [];
  return [...unlisted, ...listed, ['', say('PageSetup.NoSensor')]];
}

function newCircuit(service, circuits) {
  let name = names[service];
  for (let count = 2; circuits.some(circuit => circuit.name === name); count++) name = `${names[service]}${count}`;
  return { name, service, sensors: {} };
}

export default function sensors(setup) {
  const { form, state } = setup;
  const drawing = h('div.schematic.live');
  const trouble = h('div');
  const rows = [];
  const services = Object.keys(names).map(service => [service, sayChoice('PageServices', service)]);
  const rebuild = async circuits => {
    form.circuits = circuits;
    await setup.save();
    setup.draw();
  };

  function row(circuit, role) {
    const select = choice(fieldOf(circuit, role), choicesFor(role, circuit.sensors[role], []), circuit.sensors[role], point => {
      if (point) circuit.sensors[role] = point;
      else delete circuit.sensors[role];
    });
    rows.push({ circuit, role, select });
    return h(role === 'setpoint' ? 'div' : 'div.sensor', null, labelled(sayChoice('PageSetupSensors', role), select));
  }

  function card(circuit) {
    const isShown = role => role in circuit.sensors || asked.includes(role);
    const service = choice(fieldOf(circuit, 'service'), circuit.service ? services : [['', '–'], ...services], circuit.service, chosen => {
      circuit.service = chosen;
      heading.textContent = titleOf(circuit, form);
    });
    const heading = h('h2', null, titleOf(circuit, form));
    return h('section.card.live', null,
      heading,
      roles.filter(isShown).map(role => row(circuit, role)),
      h('details', null,
        h('summary', null, say('PageSetup.MoreOfCircuit')),
        roles.filter(role => !isShown(role)).map(role => row(circuit, role)),
        h('div.sensor', null, labelled(say('PageSetup.Service'), service)),
        !state.is_editing && button(say('PageSetup.DropCircuit'), () => rebuild(form.circuits.filter(other => other !== circuit)))));
  }

  async function follow() {
    const live = await setup.ask(() => get('setup/live'));
    if (!live) return;
    fill(drawing, live.schematic && form.circuits.length > 0 && svg(live.schematic));
    fill(trouble, live.trouble && notice('warning', live.trouble));
    for (const { circuit, role, select } of rows) {
      const choices = choicesFor(role, circuit.sensors[role], live.sensors);

      // New options would close a list that is open under the finger, so those that stay are only reworded.
      const isSameList = select.length === choices.length && choices.every(([point], index) => select[index].value === point);
      if (isSameList) choices.forEach(([, label], index) => { select[index].label = label; });
      else fill(select, options(choices, circuit.sensors[role]));
    }
  }

  const add = ([service, label]) => button(label, () => rebuild([...form.circuits, newCircuit(service, form.circuits)]));
  const isEmpty = form.circuits.length === 0;
  return {
    title: say('PageSetup.SensorsTitle'),
    content: [
      h('p', null, isEmpty && !state.is_editing ? say('PageSetup.NoCircuits') : say('PageSetup.SensorsIntro')),
      slot(''),
      trouble,
      !isEmpty && h('div.card', null, drawing),
      form.circuits.map(card),
      !state.is_editing && h('details.card', { open: isEmpty },
        h('summary', null, say('PageSetup.AddCircuit')), h('div.pair.ports', null, services.map(add))),
    ],
    next: isEmpty ? null : say('PageSetup.SensorsAreRight'),
    showsProblems: true,
    follow,
  };
}
