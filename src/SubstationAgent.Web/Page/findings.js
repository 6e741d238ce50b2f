import { chartWidth, get } from './api.js';
import { fill, h } from './dom.js';
import { cards, notChecked } from './results.js';
import { say } from './say.js';

const state = site => JSON.stringify([
  site.findings.map(found => [found.id, found.severity]), Object.values(site.circuits).map(circuit => circuit.recommendation?.action)]);

export default async function findings(root, first, wanted) {
  let shown;
  const draw = async site => {
    const answer = await get('findings', { width: chartWidth() });
    const skipped = Object.entries(answer.skipped).filter(([, list]) => list.length > 0);
    shown = state(site);
    fill(root,
      answer.findings.length === 0 && h('p.card', null, say('PageResults.NoneActive'), ' ', site.verdict.level === 'unknown' && site.verdict.text),
      cards(answer.findings, site.circuits),
      skipped.length > 0 && h('section.card', null,
        skipped.map(([circuit, list]) => notChecked(say('PageResults.NotCheckedOn', { circuit }), list))));
  };
  await draw(first);
  [...root.querySelectorAll('.finding')].find(card => card.dataset.id === wanted)?.scrollIntoView();
  return fresh => state(fresh) !== shown && draw(fresh);
}
