import { chartWidth, upload } from './api.js';
import { fill, folded, h, notice, table } from './dom.js';
import { fileSettings } from './filesettings.js';
import { moment } from './format.js';
import { evaluation } from './results.js';
import { say, sayChoice } from './say.js';

const mostMiB = 64;

function extent({ format, rows, duration_s: durationS, from, time }) {
  if (!from) return say('PageFile.Extent', { format, rows, durationS, time });
  return say('PageFile.DatedExtent', { format, rows, durationS, from: moment(from), time });
}

const columnRow = ({ circuit, signal, column, unit, unit_assumed: isAssumed, min: least, max: most }) =>
  [circuit ? `${circuit}.${signal}` : signal, column, isAssumed ? say('PageFile.AssumedUnit', { unit }) : unit, say('PageFile.FromTo', { least, most })];

const understood = (file, kind, settings) => h('section.card', null,
  h('h2', null, sayChoice('PageReadAs', kind, { file: file.file })),
  h('p', null, settings.worded(extent(file))),
  table([say('PageFile.Signal'), say('PageFile.Column'), say('PageFile.Unit'), say('PageFile.Range')], file.columns.map(columnRow)),
  folded(say('PageFile.Unused'), file.unused_columns),
  folded(say('PageFile.LeftOut'), file.left_out.map(({ rows, reason }) => say('PageFile.RowsLeftOut', { rows, reason }))),
  folded(say('PageFile.Notes'), file.notes.map(settings.worded)));

export default function analyse(root, site) {
  const settings = fileSettings(site, () => send());
  const shown = h('div');
  let files = [];
  const send = async () => {
    if (files.length === 0) return;
    const names = files.map(file => file.name);
    const body = new Blob(files);
    if (body.size > mostMiB * 2 ** 20) {
      return fill(shown, notice('critical', say('PageAnalyse.TooLarge', { file: names.join(' + '), mostMiB })));
    }
    fill(shown, h('p.muted', null, say('PageAnalyse.Working', { file: names.join(' + ') })));
    const query = { ...settings.query(), name: names, size: files.map(file => file.size), width: chartWidth() };
    fill(shown, await upload('analyze', query, body).then(
      result => [[result.understood, ...result.further_files ?? []].map(file => understood(file, result.kind, settings)), evaluation(result)],
      error => notice('critical', settings.worded(error.message))));
  };
  const choose = chosen => {
    if (chosen.length > 0) files = [...chosen];
    send();
  };
  const hover = isOver => event => {
    event.preventDefault();
    drop.classList.toggle('over', isOver);
    if (event.type === 'drop') choose(event.dataTransfer.files);
  };
  const drop = h('label.drop', { ondragover: hover(true), ondragleave: hover(false), ondrop: hover(false) },
    h('strong', null, say('PageAnalyse.Drop')),
    h('span.muted.small', null, say('PageAnalyse.Formats', { mostMiB })),
    h('input', { type: 'file', multiple: true, onchange: event => choose(event.target.files) }));
  fill(root, h('section.card', null, h('h1', null, say('PageAnalyse.Title')), drop, settings.element), shown);
}
