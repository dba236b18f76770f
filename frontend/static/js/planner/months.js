/** A season as a sorted list of months, 1 to 12, and as the API's text. */

const NAMES = "January February March April May June July August September October November December".split(" ");
export const WHOLE_YEAR = NAMES.map((_, index) => index + 1);

export const monthName = (month) => NAMES[month - 1];
export const sorted = (months) => WHOLE_YEAR.filter((month) => months.includes(month));
const next = (month) => (month % 12) + 1;

export function seasonText(months) {
  return months.length === 12 ? "year" : months.map((month) => monthName(month).slice(0, 3).toLowerCase()).join(",");
}

/** The months of a season that the server has accepted: `jan`, `dec-feb`, `jun,jul` or `year`. */
export function parseSeason(text) {
  if (text.trim().toLowerCase() === "year") return WHOLE_YEAR;
  const monthOf = (typed) => NAMES.findIndex((name) => name.toLowerCase().startsWith(typed.trim().toLowerCase())) + 1;
  const months = text.split(",").flatMap((part) => {
    const [first, last = first] = part.split(/[-–]/).map(monthOf);
    return Array.from({ length: ((last - first + 12) % 12) + 1 }, (_, step) => ((first - 1 + step) % 12) + 1);
  });
  return sorted(months);
}

/** "January", "December to February", "the whole year". */
export function describeSeason(months) {
  if (months.length === 12) return "the whole year";
  const firsts = months.filter((month) => !months.some((other) => next(other) === month));
  const runs = firsts.flatMap((first) => {
    const run = [first];
    while (months.includes(next(run.at(-1)))) run.push(next(run.at(-1)));
    return run.length < 3 ? run.map(monthName) : `${monthName(first)} to ${monthName(run.at(-1))}`;
  });
  return new Intl.ListFormat("en-GB").format(runs);
}
