/** How many values are needed to infer a column's format. */
const MIN_VALUES = 3;

const placesOf = (text: string): number => /\d[.,](\d+)%?$/.exec(text)?.[1]?.length ?? 0;

/** Whether the number that ends a file is shorter than its column ever writes one. `above` are the column's other values. */
export function looksTruncated(text: string, above: readonly string[]): boolean {
  if (above.length < MIN_VALUES || !/^-?\d[\d.,]*$/.test(text)) return false;
  const [first = ''] = above;
  if (above.every((other) => other.endsWith('%'))) return true;
  // Only a padding zero shows that the decimal places, or the width, are fixed.
  const fixedPlaces =
    above.every((other) => placesOf(other) === placesOf(first)) && above.some((other) => /\.\d*0$/.test(other));
  const fixedWidth = above.every((other) => other.length === first.length) && above.some((other) => /^0\d/.test(other));
  return (fixedPlaces && placesOf(text) < placesOf(first)) || (fixedWidth && text.length < first.length);
}

/** A slighter sign, for a file whose last value can be done without: it has far fewer digits than all the others. */
export function hasLostDigits(text: string, above: readonly string[]): boolean {
  if (above.length === 0 || text === '0' || !/^-?\d[\d.,]*$/.test(text)) return false;
  if (above.length === 1 && placesOf(text) > 0) return false;
  return above.every(
    (other) =>
      placesOf(other) >= placesOf(text) + 2 ||
      (/^[1-9]\d*$/.test(text) && /^\d+$/.test(other) && other.length >= text.length + 3),
  );
}
