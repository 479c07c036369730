export function count(number: number): string {
  return number.toLocaleString("en-US");
}

/** "1 row", "2,000 rows". */
export function countOf(number: number, noun: string): string {
  return `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
}
