// Round times in a time zone, and their labels.
//
// A *wall time* is what the zone's clocks show, as milliseconds, so that `Date`'s UTC methods read it.
import { type Range, roundStep } from "./scale.ts";

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
/** These two are averages, which only name a step. */
const YEAR = 365.25 * DAY;
const MONTH = YEAR / 12;
/** 1970 began on a Thursday. */
const FIRST_MONDAY = 4 * DAY;
/** Well within what a `Date` can hold. */
const LAST_TIME = 1e15;
const MOST_CACHED_DAYS = 4096;

// deno-fmt-ignore
const STEPS = [
  1, 2, 5, 10, 20, 50, 100, 200, 500,
  SECOND, 2 * SECOND, 5 * SECOND, 10 * SECOND, 15 * SECOND, 30 * SECOND,
  MINUTE, 2 * MINUTE, 5 * MINUTE, 10 * MINUTE, 15 * MINUTE, 30 * MINUTE,
  HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR,
  DAY, 2 * DAY, 7 * DAY, 14 * DAY,
  MONTH, 2 * MONTH, 3 * MONTH, 6 * MONTH,
];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

export function isInCalendar({ min, max }: Range): boolean {
  return min >= -LAST_TIME && max <= LAST_TIME;
}

/** The shortest round time that is at least so long. */
export function timeStep(ms: number): number {
  return STEPS.find((step) => step >= ms) ?? YEAR * Math.max(1, roundStep(ms / YEAR, 1));
}

export function nextTimeStep(step: number): number {
  return timeStep(1.1 * step);
}

/** The least that a step can take, since days and months differ in length. */
export function shortestOf(step: number): number {
  if (step >= MONTH) return step * 27.9 * DAY / MONTH;
  return step >= DAY ? step - HOUR : step;
}

/** The first round wall time after another, for a step of days or more. */
function nextDate(wall: number, step: number): number {
  if (step < MONTH) return (Math.floor((wall - FIRST_MONDAY) / step) + 1) * step + FIRST_MONDAY;
  const date = new Date(wall);
  const months = Math.round(step / MONTH);
  const month = 12 * date.getUTCFullYear() + date.getUTCMonth();
  // `Date.UTC` would take the years 0 to 99 for the 1900s.
  return new Date(0).setUTCFullYear(0, (Math.floor(month / months) + 1) * months);
}

function padded(value: number, digits = 2): string {
  return `${value}`.padStart(digits, "0");
}

function dayOf(wall: Date): string {
  return `${MONTHS[wall.getUTCMonth()]} ${wall.getUTCDate()}`;
}

/** As exact as a step needs. */
function clockOf(wall: Date, step: number): string {
  let text = `${padded(wall.getUTCHours())}:${padded(wall.getUTCMinutes())}`;
  if (step < MINUTE) text += `:${padded(wall.getUTCSeconds())}`;
  if (step < SECOND) text += `.${padded(wall.getUTCMilliseconds(), 3)}`;
  return text;
}

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  } catch {
    throw new RangeError(`Cannot use the time zone ${timeZone}: give a name such as Europe/Oslo`);
  }
}

export class Calendar {
  readonly #timeZone: string | undefined;
  readonly #format: Intl.DateTimeFormat | undefined;
  /** By the number of the day in UTC. `Intl` is slow. */
  readonly #offsets = new Map<number, number>();

  /** The system's zone by default. Throws if there is no such zone. */
  constructor(timeZone: string | undefined) {
    this.#timeZone = timeZone;
    if (timeZone !== undefined && timeZone !== "UTC") this.#format = offsetFormat(timeZone);
  }

  /** How far the clocks are ahead of UTC. */
  #offsetAt(time: number): number {
    if (this.#timeZone === "UTC") return 0;
    const day = Math.floor(time / DAY);
    const offset = this.#offsetOnDay(day);
    return offset === this.#offsetOnDay(day + 1) ? offset : this.#lookUpOffset(time);
  }

  #offsetOnDay(day: number): number {
    const offsets = this.#offsets;
    if (offsets.size > MOST_CACHED_DAYS) offsets.clear();
    if (!offsets.has(day)) offsets.set(day, this.#lookUpOffset(day * DAY));
    return offsets.get(day)!;
  }

  #lookUpOffset(time: number): number {
    if (!this.#format) return -Math.round(new Date(time).getTimezoneOffset() * MINUTE);
    const found = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(this.#format.format(time));
    if (!found) return 0;
    const [, sign, hours, minutes, seconds = 0] = found;
    const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
    return sign === "+" ? size : -size;
  }

  #wallOf(time: number): number {
    return time + this.#offsetAt(time);
  }

  /** The first round time after another. */
  after(time: number, step: number): number {
    if (step >= DAY) return this.#dateAfter(time, step);
    const nextAt = (offset: number): number =>
      (Math.floor((time + offset) / step) + 1) * step - offset;
    const offset = this.#offsetAt(time);
    const laterOffset = this.#offsetAt(time + step);
    let next = nextAt(offset);
    if (laterOffset === offset) return next;

    // The clocks change, and a round time counts only under the offset that it has.
    const isBeforeChange = this.#offsetAt(next) === offset;
    if (isBeforeChange) return next;
    next = nextAt(laterOffset);
    return this.#offsetAt(next) === laterOffset ? next : next + step;
  }

  /** Where the clocks skip a midnight, the day starts at the change. */
  #dateAfter(time: number, step: number): number {
    for (let wall = nextDate(this.#wallOf(time), step);; wall = nextDate(wall, step)) {
      const early = wall - this.#offsetAt(wall - DAY);
      const late = wall - this.#offsetAt(wall + DAY);
      const start = this.#wallOf(early) !== wall && this.#wallOf(late) === wall ? late : early;
      if (start > time) return start;
    }
  }

  /** The round times in a range. */
  ticksIn({ min, max }: Range, step: number): number[] {
    const ticks: number[] = [];
    for (let time = this.after(Math.ceil(min) - 1, step); time <= max;) {
      ticks.push(time);
      time = this.after(time, step);
    }
    return ticks;
  }

  /** The label of a round time. It has the date if that is another than at the label before. */
  labelOf(time: number, step: number, previous: number | undefined): string {
    const wall = this.#wallOf(time);
    const date = new Date(wall);
    const startsYear = date.getUTCMonth() === 0 && date.getUTCDate() === 1;
    if (step >= MONTH) return startsYear ? `${date.getUTCFullYear()}` : MONTHS[date.getUTCMonth()]!;
    if (step >= DAY || wall % DAY === 0) return dayOf(date);
    const isNewDay = Math.floor(wall / DAY) !== Math.floor(this.#wallOf(previous ?? time) / DAY);
    return isNewDay ? `${dayOf(date)} ${clockOf(date, step)}` : clockOf(date, step);
  }

  /** Any time in full, as in `Mar 10 12:05:03`. The year is there only for a midnight. */
  describe(time: number): string {
    const wall = this.#wallOf(Math.round(time));
    const date = new Date(wall);
    if (wall % DAY === 0) return `${dayOf(date)} ${date.getUTCFullYear()}`;
    return `${dayOf(date)} ${clockOf(date, wall % SECOND === 0 ? SECOND : 1)}`;
  }
}
