import { h } from './dom.js';
import { figure, moment, tick, zone } from './format.js';
import { say } from './say.js';
import uPlot from './uplot/uPlot.esm.js';

// Okabe and Ito's colours, as in the agent's own drawings. What is on the right axis stays in the background.
const colours = ['#0072b2', '#d55e00', '#009e73', '#cc79a7'];
const [ink, muted, background, grid] = ['#1b2733', '#5a6875', '#d9b36c', '#e4e8ec'];
const font = '12px Helvetica, Arial, sans-serif';

// On a shorter axis a steady temperature's noise would look like hunting.
const leastSpanK = 4;

function colour(series, index) {
  if (series.on_right) return background;
  return series.dashed && index > 0 ? ink : colours[index % colours.length];
}

const range = unit => (_, least, most) => {
  if (least == null) return [0, 1];
  if (unit !== '°C') return [Math.min(0, least), Math.max(most * 1.1, 0.1)];
  const margin = Math.max((most - least) * 0.1, (leastSpanK - (most - least)) / 2);
  return [least - margin, most + margin];
};

const axis = more => ({ font, stroke: muted, ticks: { show: false }, grid: { stroke: grid, width: 1 }, gap: 4, ...more });

const valueAxis = (scale, more) => axis({ scale, size: 38, space: 32, values: (_, splits) => splits.map(value => figure(value, 5)), ...more });

// Each series has times of its own, so a joined row may hold nothing of it (undefined), which is no gap (null).
function nearest(times, values, row) {
  let [before, after] = [row, row];
  while (before >= 0 && values[before] === undefined) before--;
  while (after < values.length && values[after] === undefined) after++;
  if (values[before] == null || values[after] == null) return null;
  return times[row] - times[before] <= times[after] - times[row] ? values[before] : values[after];
}

/** The legend, which also tells the values under the finger. It is above the chart, where the hand does not hide it. */
function readout(plot, hint) {
  const time = h('span.time');
  const values = plot.series.map(() => h('b'));
  const key = (series, index) => h('span', null,
    h('i', { style: `border-top: 3px ${series.dashed ? 'dashed' : 'solid'} ${colour(series, index)}` }),
    series.on_right ? say('PagePlot.OnRight', { series: series.name }) : series.name, ' ', values[index]);
  const show = chart => {
    const row = chart?.cursor.idx;
    time.textContent = row == null ? hint : moment(chart.data[0][row] * 1000, 'medium');
    for (const [index, { unit }] of plot.series.entries()) {
      values[index].textContent = row == null ? unit : `${figure(nearest(chart.data[0], chart.data[index + 1], row))} ${unit}`;
    }
  };
  show();
  return { element: h('div.readout', null, plot.series.map(key), time), show };
}

/** One finger reads values, and leaves scrolling to the browser. Two stretch the time between them. */
function followFingers(chart, zoom) {
  const fingers = new Map();
  let pinched;
  const across = event => Math.min(Math.max(event.clientX - chart.over.getBoundingClientRect().left, 0), chart.over.clientWidth);
  const move = event => {
    const finger = fingers.get(event.pointerId);
    if (!finger) return;
    finger.x = across(event);
    if (fingers.size === 1) return chart.setCursor({ left: finger.x, top: 0 });
    const [one, other] = fingers.values();
    const secondsPerPixel = (other.time - one.time) / (other.x - one.x);
    if (!zoom || !(secondsPerPixel > 0 && secondsPerPixel < Infinity)) return;
    const min = one.time - one.x * secondsPerPixel;
    pinched = { min, max: min + chart.over.clientWidth * secondsPerPixel };
    chart.setScale('x', pinched);
  };
  const lift = () => {
    fingers.clear();
    if (pinched) zoom(pinched.min, pinched.max);
    pinched = null;
  };
  chart.over.addEventListener('pointerdown', event => {
    if (event.pointerType === 'mouse') return;
    fingers.set(event.pointerId, { x: across(event) });
    fingers.forEach(finger => finger.time = chart.posToVal(finger.x, 'x'));
    move(event);
  });
  chart.over.addEventListener('pointermove', move);
  chart.over.addEventListener('pointerup', lift);
  chart.over.addEventListener('pointercancel', lift);

  // After a tap the browser imitates a mouse, which would take the values away again.
  chart.over.addEventListener('touchend', event => event.target === chart.over && event.cancelable && event.preventDefault());
}

function place(chart, bands) {
  for (const { from, to, element } of bands) {
    const [left, right] = [Math.max(chart.valToPos(from, 'x'), 0), Math.min(chart.valToPos(to, 'x'), chart.over.clientWidth)];
    element.hidden = right < left;
    element.classList.toggle('late', left > chart.over.clientWidth / 2);
    Object.assign(element.style, { left: `${left}px`, width: `${right - left}px` });
  }
}

function selected(chart, zoom) {
  const { left, width } = chart.select;
  chart.setSelect({ width: 0, height: 0 }, false);
  if (width > 0) zoom(chart.posToVal(left, 'x'), chart.posToVal(left + width, 'x'));
}

function options(plot, zoom, hooks) {
  const [left, right] = [false, true].map(side => plot.series.find(series => series.on_right === side));
  const line = (series, index) => ({
    scale: series.on_right ? 'right' : 'y',
    stroke: colour(series, index),
    width: series.on_right ? 1 : 1.7,
    dash: series.dashed ? [6 * devicePixelRatio, 4 * devicePixelRatio] : [],
    points: { show: series.times.length < 3 },
  });
  const ticks = (chart, splits, index, space, stepS) => splits.map(seconds => tick(seconds * 1000, stepS));
  return {
    tzDate: seconds => uPlot.tzDate(new Date(seconds * 1000), zone()),
    padding: [8, right ? 0 : 14, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: Boolean(zoom), setScale: false, dist: 8 }, bind: { dblclick: () => null } },
    scales: { x: { min: plot.from, max: plot.to }, y: { range: range(left?.unit) }, right: { range: range(right?.unit) } },
    axes: [
      axis({ size: 24, space: 64, values: ticks }),
      valueAxis('y'),
      valueAxis('right', { side: 1, show: Boolean(right), grid: { show: false } }),
    ],
    series: [{}, ...plot.series.map(line)],
    hooks,
  };
}

/**
 * Signals over time, with their values under the finger. Times are in seconds since 1970.
 * `zoom(from, to)` is called after a pinch or a drag. `marks` are shaded periods, `{ from, to, flag }`.
 * `hint` stands where the time under the finger will.
 */
export function timePlot(plot, { zoom, marks = [], hint = '' }) {
  const legend = readout(plot, hint);
  const box = h('div.plot');
  const bands = marks.map(mark => ({ ...mark, element: h('div.band', null, mark.flag) }));
  const hooks = { setCursor: [legend.show], draw: [drawn => place(drawn, bands)], setSelect: [drawn => selected(drawn, zoom)] };
  let chart;

  // It has a size only once it is on the page and unfolded, and loses it when it leaves.
  const sizes = new ResizeObserver(() => {
    const size = { width: box.clientWidth, height: box.clientHeight };
    if (!box.isConnected) {
      sizes.disconnect();
      chart?.destroy();
    } else if (size.width > 0 && chart) {
      chart.setSize(size);
    } else if (size.width > 0) {
      chart = new uPlot({ ...size, ...options(plot, zoom, hooks) }, uPlot.join(plot.series.map(one => [one.times, one.values])), box);
      chart.over.append(...bands.map(band => band.element));
      followFingers(chart, zoom);
    }
  });
  sizes.observe(box);
  return h('figure', null, h('figcaption', null, h('strong', null, plot.title)), legend.element, box);
}
