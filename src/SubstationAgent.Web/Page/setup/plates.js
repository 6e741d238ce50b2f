import { fold, h } from '../dom.js';
import { say, sayChoice } from '../say.js';
import { choice, fieldOf, hint, labelled, number, slot, titleOf } from './fields.js';

function card(circuit, setup) {
  const typed = circuit.plates ??= {};
  const item = name => labelled(sayChoice('PageSetupPlates', name), number(fieldOf(circuit, name), typed[name], text => { typed[name] = text; }));
  const pair = (...items) => h('div.pair', null, items);
  const group = (title, ...content) => {
    const details = fold(title, content);
    details.open = [...details.querySelectorAll('input')].some(field => field.value);
    return details;
  };
  const choices = [['', say('PageSetup.NotKnown')], ...setup.state.characteristics.map(shape => [shape, sayChoice('PageSetupShapes', shape)])];
  const shape = choice(fieldOf(circuit, 'characteristic'), choices, circuit.characteristic, chosen => { circuit.characteristic = chosen; });
  const valve = setup.state.circuits[circuit.name].valve_is_in_the_file
    ? h('p.muted', null, say('PageSetup.ValveInFile'))
    : [
      item('kvs'),
      hint(say('PageSetupAdds.Kvs')),
      group(say('PageSetup.MoreOfValve'),
        pair(labelled(say('PageSetup.Characteristic'), shape), item('rangeability')),
        hint(say('PageSetupAdds.Curve'))),
    ];
  return h('section.card', null,
    h('h2', null, titleOf(circuit, setup.form)),
    valve,
    group(say('PageSetup.ExchangerPlate'),
      item('load'),
      pair(item('primary_in'), item('primary_out')),
      pair(item('secondary_in'), item('secondary_out')),
      hint(say('PageSetupAdds.Load')),
      pair(item('area'), item('k_available')),
      hint(say('PageSetupAdds.Area'))),
    group(say('PageSetup.Pressures'),
      item('available_dp'),
      hint(say('PageSetupAdds.AvailableDp')),
      item('dp_regulator'),
      hint(say('PageSetupAdds.Regulator')),
      item('exchanger_dp'),
      hint(say('PageSetupAdds.ExchangerDp'))));
}

export default setup => ({
  title: say('PageSetup.PlatesTitle'),
  content: [h('p', null, say('PageSetup.PlatesIntro')), slot(''), setup.form.circuits.map(circuit => card(circuit, setup))],
});
