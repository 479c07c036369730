// Thirteen bits in two characters, which makes the page 7 % smaller than base64 does.
// The characters run from "#" to "~" without "<", so they can never end a script element.

const BASE = 91;
const BITS = 13;
const [FIRST, SKIPPED] = [0x23, 0x3c];

const letter = (digit: number): number => FIRST + digit + (FIRST + digit >= SKIPPED ? 1 : 0);
const digitOf = (code: number): number => code - FIRST - (code > SKIPPED ? 1 : 0);

/** The first character says whether the last pair's padding makes up a whole byte. */
export function toBase91(bytes: Uint8Array): string {
  const pairs = Math.ceil((8 * bytes.length) / BITS);
  const codes = new Uint8Array(1 + 2 * pairs);
  codes[0] = letter(Math.floor((BITS * pairs) / 8) - bytes.length);
  for (let pair = 0; pair < pairs; pair++) {
    const [at, shift] = [(BITS * pair) >> 3, (BITS * pair) & 7];
    const window = bytes[at]! | ((bytes[at + 1] ?? 0) << 8) | ((bytes[at + 2] ?? 0) << 16);
    const value = (window >> shift) & ((1 << BITS) - 1);
    codes[1 + 2 * pair] = letter(value % BASE);
    codes[2 + 2 * pair] = letter(Math.floor(value / BASE));
  }
  return new TextDecoder().decode(codes);
}

export function fromBase91(text: string): Uint8Array<ArrayBuffer> {
  const codes = new TextEncoder().encode(text);
  const bytes = new Uint8Array(Math.floor((BITS * (codes.length - 1)) / 16) - digitOf(codes[0]!));
  let [held, count, filled] = [0, 0, 0];
  for (let at = 1; at < codes.length; at += 2) {
    held |= (digitOf(codes[at]!) + BASE * digitOf(codes[at + 1]!)) << count;
    for (count += BITS; count >= 8; count -= 8) {
      bytes[filled++] = held;
      held >>= 8;
    }
  }
  return bytes;
}
