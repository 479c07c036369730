import type { MapData, Town } from "../engine/atlas.ts";

const MOST_MATCHES = 8;
const SHORT_FORMS: Record<string, string> = { st: "saint", ft: "fort", mt: "mount" };

function plain(text: string): string {
  const words =
    text
      .normalize("NFD")
      .replace(/[\p{M}'’‘ʻ]/gu, "")
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return words
    .map((word, index) =>
      index < words.length - 1 && Object.hasOwn(SHORT_FORMS, word) ? SHORT_FORMS[word] : word,
    )
    .join(" ");
}

let index: { town: Town; spellings: string[] }[] | undefined;

/** Whole names first, then the largest. A state may follow, by its code or its name. */
export function findTowns({ towns, stateNames }: MapData, query: string): Town[] {
  index ??= towns.map((town) => {
    const name = plain(town[0]);
    const names = [name, name.replace(/ city$/, "")];
    return {
      town,
      spellings: names.flatMap((each) =>
        [town[1], stateNames[town[1]] ?? ""].map((state) => `${each} ${state.toLowerCase()}`),
      ),
    };
  });
  const wanted = plain(query);
  const found = wanted
    ? index.filter(({ spellings }) => spellings.some((spelling) => spelling.startsWith(wanted)))
    : [];
  const rank = ({ spellings }: (typeof found)[number]): number =>
    spellings.some((each) => each.startsWith(`${wanted} `) || each === wanted) ? 0 : 1;
  return found
    .toSorted((a, b) => rank(a) - rank(b))
    .slice(0, MOST_MATCHES)
    .map(({ town }) => town);
}
