import { post } from '../api.js';
import { fill, fold, h, notice } from '../dom.js';
import { say } from '../say.js';
import { languages } from '../sentences.js';
import { choice, fieldOf, hint, input, labelled, number, primary, slot, tick, titleOf } from './fields.js';

function consent(circuit, setup) {
  const { can_be_tested: canBeTested, guard_c: guardC } = setup.state.circuits[circuit.name];
  const title = titleOf(circuit, setup.form);
  if (!canBeTested) return h('p.muted', null, say('PageSetup.CannotBeTested', { circuit: title }));
  const limit = labelled(say('PageSetup.Guard'), number(fieldOf(circuit, 'guard'), circuit.guard ?? guardC, text => { circuit.guard = text; }));
  limit.hidden = !circuit.allows_tests;
  const allow = tick(fieldOf(circuit, 'tests'), say('PageSetup.AllowTests', { circuit: title }), circuit.allows_tests, isAllowed => {
    circuit.allows_tests = isAllowed;
    limit.hidden = !isAllowed;
  });
  return [allow, limit];
}

export default function start(setup) {
  const { form, state } = setup;
  const elsewhere = h('div');
  let replace = false;

  // A new box's clock is often left on UTC, but the phone knows where it is.
  if (!state.is_editing && /^(Etc\/)?UTC$/.test(form.timezone)) form.timezone = Intl.DateTimeFormat().resolvedOptions().timeZone;

  async function save(event) {
    event.target.disabled = true;
    const refused = await setup.ask(() => post('setup/start', { form, replace }));
    if (refused === null) return location.replace('./');
    event.target.disabled = false;
    if (!refused) return;
    setup.state = refused;
    const ofOtherSteps = setup.showProblems() ? [] : Object.entries(refused.problems).filter(([field]) => field !== 'bus');
    fill(elsewhere, ofOtherSteps.map(([, problem]) => notice('critical', say('PageSetup.MendEarlier', { problem }))));
    if (ofOtherSteps.length > 0) scrollTo(0, 0);
  }

  const finds = form.circuits.map(circuit => [titleOf(circuit, form), state.circuits[circuit.name].finds])
    .filter(([, topics]) => topics.length > 0)
    .map(([circuit, topics]) => h('p', null, say('PageSetup.Finds', { circuit, topics })));
  const language = choice('language', Object.entries(languages), form.language ?? document.documentElement.lang, code => { form.language = code; });
  return {
    title: say('PageSetup.StartTitle'),
    content: [
      slot(''),
      elsewhere,
      h('div.card', null,
        labelled(say('PageSetup.Name'), input('name', form.name, text => { form.name = text; }, { maxlength: 100 })),
        hint(say('PageSetup.NameHint')),
        h('div.pair', null,
          labelled(say('PageSetup.Timezone'), input('timezone', form.timezone, text => { form.timezone = text; }, { spellcheck: 'false' })),
          labelled(say('PageSetup.ReportLanguage'), language))),
      form.circuits.length > 0 && h('section.card', null,
        h('h2', null, say('PageSetup.TestsTitle')),
        h('p', null, say('PageSetup.TestsIntro')),
        form.circuits.map(circuit => consent(circuit, setup))),
      finds.length > 0 && h('div.card', null, fold(say('PageSetup.CanFind'), finds)),
      state.replaces && h('div.card', null, tick('replace', say('PageSetup.Replace'), false, isTicked => { replace = isTicked; })),
      h('p.muted.small.path', null,
        state.backup ? say('PageSetup.SavedWithBackup', { file: state.file, backup: state.backup }) : say('PageSetup.SavedAs', { file: state.file })),
    ],
    last: primary(say('PageSetup.Start'), save),
  };
}
