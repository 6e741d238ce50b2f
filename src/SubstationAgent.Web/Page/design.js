import { chartWidth, get } from './api.js';
import { fill, fold, folded, h, table } from './dom.js';
import { cards, charts, notChecked } from './results.js';
import { say } from './say.js';

const figures = ({ title, headers, rows, note }) =>
  fold(title ?? say('PageResults.Figures'), table(headers, rows, 'figures'), note && h('p.muted.small', null, note));

export default async function design(root, site) {
  const review = await get('check', { width: chartWidth() });
  fill(root, Object.entries(review.circuits).map(([name, sheet]) => [
    h('section.card', null,
      h('h1', null, say('PageResults.DesignReview', { circuit: name })),
      h('p', null, sheet.verdict),
      charts(sheet.charts),
      sheet.tables.map(figures),
      folded(say('PageResults.Assumed'), sheet.assumptions),
      notChecked(say('PageResults.NotChecked'), sheet.skipped)),
    cards(review.findings.filter(found => found.circuit === name), site.circuits),
  ]));
}
