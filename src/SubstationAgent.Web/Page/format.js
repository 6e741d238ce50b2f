import sentences from './sentences.js';

const locale = sentences['PageFrame.Locale'];
const dayS = 86400;
let timeZone = 'UTC';

export const zone = () => timeZone;

export function useZone(name) {
  try {
    timeZone = new Intl.DateTimeFormat(locale, { timeZone: name }).resolvedOptions().timeZone;
  } catch {
    timeZone = 'UTC';
  }
}

const written = (time, style) => new Date(time).toLocaleString(locale, { timeZone, ...style });

export const moment = (time, timeStyle = 'short') => time ? written(time, { dateStyle: 'medium', timeStyle }) : '–';

/** The site's clock as a date field and the API spell it: 2026-01-31T14:05. Swedish happens to write it so. */
export const wallClock = time => new Date(time).toLocaleString('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' }).replace(' ', 'T');

/** A mark on a time axis whose marks are so far apart. Midnight shows its date. */
export function tick(time, stepS) {
  if (stepS >= 28 * dayS) return written(time, { month: 'short', year: 'numeric' });
  if (stepS < 60) return written(time, { timeStyle: 'medium' });
  if (stepS >= dayS || wallClock(time).endsWith('T00:00')) return written(time, { day: 'numeric', month: 'short' });
  return written(time, { timeStyle: 'short' });
}

export function figure(value, digits = 3) {
  if (value == null) return '–';
  const rounding = Math.abs(value) >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return value.toLocaleString(locale, { useGrouping: false, ...rounding });
}
