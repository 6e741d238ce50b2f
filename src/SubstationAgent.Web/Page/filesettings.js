import { field, h, select } from './dom.js';
import { say } from './say.js';

// No circuit can have this name.
const whole = '*';

// A flag of `analyze` as its advice writes it: with a value that is ready to use, with a placeholder for one, or bare.
const ready = String.raw`"[^"]+"|(?!(?:CIRCUIT\.)?signal=|time=Column)[\w.+-]+=[\w=:./+-]*[\w=]|(?:dmy|mdy|ymd|point|comma|hold|missing|windows-\d+)\b`;
const placeholder = String.raw`[\w.]+=Column(?:\[:unit\])?|(?:SITE|NAME|ZONE|KIND)\b`;
const flags = new RegExp(String.raw`--([a-z-]*[a-z])(?: (${ready})| (?:${placeholder}))?`, 'g');

const override = (name, choices) => select(name, [['', say('PageAnalyse.AsShown')], ...Object.entries(choices)]);
const typed = (name, example) => h('input', { name, placeholder: example, autocapitalize: 'off' });
const lines = (name, example) => h('textarea', { name, rows: 2, placeholder: example, autocapitalize: 'off' });
const linesOf = control => control.value.split('\n').map(line => line.trim()).filter(Boolean);

// By the flag that each stands for.
function fieldsFor(site) {
  const circuits = Object.keys(site.circuits).map(name => [name, name]);
  const scopes = [['', say('PageAnalyse.NoDesign')], [whole, say('PageFileSettings.WholeSubstation')], ...circuits];
  const kinds = { '': say('PageAnalyse.AnyKind'), trend: say('PageAnalyse.Trend'), sweep: say('PageAnalyse.Sweep'), step: say('PageAnalyse.Step') };
  const dates = { dmy: say('PageAnalyse.DayFirst'), mdy: say('PageAnalyse.MonthFirst'), ymd: say('PageFileSettings.YearFirst') };
  return {
    circuit: [say('PageAnalyse.CompareWith'), select('circuit', scopes)],
    as: [say('PageAnalyse.Kind'), select('as', Object.entries(kinds))],
    map: [say('PageAnalyse.Columns'), lines('map', 'secondary_supply=T2\nprimary_flow=Flow:l/h')],
    only: [say('PageFileSettings.Rows'), lines('only', 'Meter=81000412')],
    'date-order': [say('PageAnalyse.Dates'), override('date_order', dates)],
    decimal: [say('PageAnalyse.Decimals'), override('decimal', { comma: say('PageAnalyse.Comma'), point: say('PageAnalyse.Point') })],
    blanks: [say('PageAnalyse.Blanks'), override('blanks', { hold: say('PageAnalyse.BlanksHold'), missing: say('PageAnalyse.BlanksMissing') })],
    timezone: [say('PageFileSettings.Zone'), typed('timezone', 'Europe/Tallinn')],
    lost: [say('PageFileSettings.Lost'), typed('lost', '-50')],
    interval: [say('PageFileSettings.Interval'), typed('interval', '10 s')],
    sheet: [say('PageFileSettings.Sheet'), typed('sheet', '2')],
    encoding: [say('PageFileSettings.Encoding'), typed('encoding', 'windows-1257')],
  };
}

function take(control, value) {
  const subject = line => line.split('=')[0];
  const others = control.type === 'textarea' ? linesOf(control).filter(line => subject(line) !== subject(value)) : [];
  control.value = [...others, value].join('\n');
}

/** What the user can say about an uploaded file: all that `analyze` has flags for. */
export function fileSettings(site, onchange) {
  const fields = fieldsFor(site);
  const shown = Object.values(fields).map(([label, control]) => field(label, control));
  const more = h('details', null, h('summary', null, say('PageAnalyse.IfMisread')), h('div.controls', null, shown.slice(2)));

  function offer([label, control], value) {
    const onclick = () => {
      if (value) {
        take(control, value);
        return onchange();
      }
      more.open ||= more.contains(control);
      control.focus();
    };
    const chosen = [...control.options ?? []].find(option => option.value === value)?.text ?? value;
    const text = value ? say('PageFileSettings.Choice', { label, value: chosen }) : say('PageFileSettings.Field', { label });
    return h('button.offer', { type: 'button', onclick }, text);
  }

  return {
    element: h('div', { onchange }, h('div.controls', null, shown.slice(0, 2)), more),

    query() {
      const query = Object.fromEntries(Object.values(fields).map(([, control]) => [control.name, linesOf(control)]));
      return query.circuit[0] === whole ? { ...query, circuit: null, whole: true } : query;
    },

    /** Advice with each flag as a button: a tap follows the advice, or goes to the field. */
    worded(advice) {
      const parts = [];
      let done = 0;
      for (const { 0: flag, 1: name, 2: value, index } of advice.matchAll(flags)) {
        const key = name === 'site' ? 'circuit' : name;
        parts.push(advice.slice(done, index), Object.hasOwn(fields, key) ? offer(fields[key], value?.replace(/^"|"$/g, '')) : flag);
        done = index + flag.length;
      }
      return [...parts, advice.slice(done)];
    },
  };
}
