// Times are minutes after the plan's own midnight, on the network's clock.

const DAY_MIN = 24 * 60;
// After this long with nothing planned or entered, the day is being entered late.
const QUIET_MIN = 6 * 60;

const two = (number) => String(number).padStart(2, "0");
export const eventTime = (minutes) => `${two(Math.floor(minutes / 60))}:${two(minutes % 60)}`;
export const clockText = (minutes) => eventTime(minutes % DAY_MIN);
export const minutesOf = (time) => time.split(":").reduce((hours, rest) => 60 * hours + Number(rest));

// The phone's clock counts only the time since the server last answered, and its zone not at all.
function nowMin({ day, skew_ms }) {
  const fields = { year: "numeric", month: "numeric", day: "numeric", hour: "numeric", minute: "numeric" };
  const format = new Intl.DateTimeFormat("en", { timeZone: day.timezone, hourCycle: "h23", ...fields });
  const at = Object.fromEntries(format.formatToParts(Date.now() + skew_ms).map(({ type, value }) => [type, value]));
  return (Date.UTC(at.year, at.month - 1, at.day, at.hour, at.minute) - Date.parse(day.date)) / 60_000;
}

// The time of a tap, less the minutes that have been spent on it. On another date, the expected one.
export function timeOf(record, steps, expectedMin, spentMin = 0) {
  const marks = steps.flatMap((step) => step.marks).filter((mark) => mark.event && !mark.inferred);
  const lastMin = Math.max(0, ...marks.map((mark) => minutesOf(mark.event.time)));
  const endMin = Math.max(lastMin, ...steps.map((step) => step.planned_min));
  const tapMin = nowMin(record);
  const isToday = tapMin >= 0 && tapMin < Math.max(DAY_MIN, endMin + QUIET_MIN);
  return Math.max(lastMin, isToday ? tapMin - spentMin : expectedMin);
}

// A typed time has no date, so it is the one nearest to what was offered.
export function nearest(typed, offeredMin) {
  const minutes = minutesOf(typed);
  return minutes + DAY_MIN * Math.max(0, Math.round((offeredMin - minutes) / DAY_MIN));
}
