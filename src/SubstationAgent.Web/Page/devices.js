import { get } from './api.js';
import { fill, h, table } from './dom.js';
import { figure } from './format.js';
import { badge } from './results.js';
import { say, sayChoice } from './say.js';

const reading = point => [figure(point.value, 9), point.unit, point.label && `(${point.label})`].filter(Boolean).join(' ');

const row = (device, point) => [
  h('span', { title: point.description }, point.id.slice(device.id.length + 1)),
  point.value == null ? h('span.missing', { title: point.reason }, sayChoice('PageQualities', point.quality)) : reading(point),
  point.table ? `${point.table} ${point.address}` : 'M-Bus',
  h('code', null, point.raw.join(' ')),
];

function traffic({ requests, errors: counts, response_mean_ms: meanMs, response_max_ms: longestMs, last_error: error }) {
  const errors = Object.entries(counts).filter(([, times]) => times > 0).map(([kind, times]) => sayChoice('PageBusErrors', kind, { times }));
  return [
    meanMs == null ? say('PageDevices.NoReplyYet') : say('PageDevices.Replies', { meanMs, longestMs }),
    errors.length === 0 ? say('PageDevices.NoErrors', { requests }) : say('PageDevices.Errors', { requests, errors }),
    error && say('PageDevices.LastError', { error }),
  ].filter(Boolean).join(' ');
}

const place = ({ meter, unit_id: unit, bus }) =>
  meter?.serial ? say('PageMeter.Place', { serial: meter.serial, bus }) : say('PageDevices.Place', { unit, bus });

const card = (device, points) => h('section.card', null,
  h('div.heading', null,
    h('h2', null, device.id),
    h('span.muted', null, place(device)),
    badge({ up: 'ok', down: 'critical' }[device.status] ?? 'unknown', sayChoice('PageDeviceStates', device.status))),
  h('p.muted.small', null, traffic(device)),
  device.meter && h('p.muted.small', null, say('PageMeter.Pace', { pollS: device.meter.poll_s })),
  device.likely_causes.length > 0 && h('ul', null, device.likely_causes.map(cause => h('li', null, cause))),
  table(
    [say('PageDevices.Point'), say('PageDevices.Value'), say('PageDevices.Address'), say('PageDevices.Raw')],
    points.filter(point => point.id.startsWith(`${device.id}.`)).map(point => row(device, point))));

const link = (name, health) => health && h('p', null,
  health.connected ? badge('ok', say('PageDevices.Connected')) : badge('warning', say('PageDevices.NotConnected')),
  ' ', say('PageDevices.Queue', { link: name, waiting: health.waiting, setAside: health.set_aside }), ' ', health.problem);

const box = ({ version, uptime_s: uptimeS, uplink }) => h('section.card', null,
  h('h2', null, say('PageDevices.Box')),
  link('MQTT', uplink.mqtt),
  link('InfluxDB', uplink.influx),
  h('p.muted.small', null, say('PageDevices.Uptime', { version, uptimeS, storedMiB: uplink.database_bytes / 2 ** 20 })));

export default async function devices(root) {
  const draw = async () => {
    const [pass, status] = await Promise.all([get('read'), get('status')]);
    fill(root, h('div.live', null, pass.devices.map(device => card(device, pass.points)), box(status)));
  };
  await draw();
  return draw;
}
