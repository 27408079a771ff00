/** `A` to `Z`, then `AA`. */
export function letters(count: number): string {
  return (count > 26 ? letters(Math.floor((count - 1) / 26)) : "") + String.fromCharCode(65 + ((count - 1) % 26));
}

export function roman(count: number): string {
  const signs = Object.entries({ C: 100, XC: 90, L: 50, XL: 40, X: 10, IX: 9, V: 5, IV: 4, I: 1 });
  let rest = count;
  let result = "";
  for (const [sign, value] of signs) {
    result += sign.repeat(Math.floor(rest / value));
    rest %= value;
  }
  return result;
}
