// One line of an access log, in the common or the combined format:
//   ::1 - ada [10/Mar/2026:12:00:07 +0100] "GET /orders?page=2 HTTP/1.1" 200 512 "-" "curl/8.5"

export interface Request {
  /** Milliseconds since 1970. */
  time: number;
  /** Without its query. */
  path: string;
  /** 0 where the log has none. */
  status: number;
  bytes: number;
}

const NO_PATH = "(no request)";
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/** What comes before the time differs between servers, and is of no use here. */
const LINE = /\[(\d\d?\/[^\]]{20,40})\] "([^"\\]*(?:\\.[^"\\]*)*)" (\d{3}|-) (\d{1,15}|-)(?:\s|$)/;
const STAMP =
  /^(\d+)\/(\w{3})\/(\d{4}):(\d\d):([0-5]\d):([0-6]\d(?:\.\d+)?) ([+-]\d\d):?([0-5]\d)$/;
const TARGET = /^[A-Z-]+ ([^?#]+?)(?:[?#]| HTTP\/|$)/;

/** NaN if it is no time. */
function timeOf(stamp: string): number {
  const [, day, monthName = "", year, hour, minute, second, zone = "", zoneMinutes] =
    STAMP.exec(stamp) ?? [];
  const month = MONTHS.indexOf(monthName.toLowerCase());
  const wall = new Date(Date.UTC(Number(year), month, Number(day), Number(hour), Number(minute)));
  // A date such as 31 February would have run on into March.
  if (month < 0 || wall.getUTCDate() !== Number(day)) return NaN;
  const offset = 60 * Number(zone) + (zone.startsWith("-") ? -1 : 1) * Number(zoneMinutes);
  return wall.getTime() + 1000 * Number(second) - 60_000 * offset;
}

/** Most lines have the time of the one before. */
let last = { stamp: "", time: NaN };

/** Undefined if the line is no request. */
export function parseLine(line: string): Request | undefined {
  const found = LINE.exec(line);
  if (!found) return undefined;
  const stamp = found[1]!;
  if (stamp !== last.stamp) last = { stamp, time: timeOf(stamp) };
  if (Number.isNaN(last.time)) return undefined;
  return {
    time: last.time,
    path: TARGET.exec(found[2]!)?.[1] ?? NO_PATH,
    status: Number(found[3]) || 0,
    bytes: Number(found[4]) || 0,
  };
}
