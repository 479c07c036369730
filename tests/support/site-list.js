/** Seeded sites over the contiguous states, on channels 14 to 21, as CSV. */
export function siteList(count) {
  let state = 74709;
  const between = (low, high) => low + ((state = (state * 48271) % 2147483647) / 2147483647) * (high - low);
  const row = (_, index) => [
    `Site ${index + 1}`,
    Math.floor(between(14, 22)),
    between(26, 49).toFixed(5),
    between(-124, -68).toFixed(5),
    between(0.1, 15).toFixed(2),
    between(20, 600).toFixed(0),
  ];
  return ["name,channel,lat,lon,ERP (kW),HAAT (m)", ...Array.from({ length: count }, row)].join("\n");
}
