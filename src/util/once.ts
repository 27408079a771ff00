/** Memoizes `work`: later calls return the first result. A `null` or `undefined` result is not kept. */
export function once<Args extends unknown[], Result>(work: (...args: Args) => Result): (...args: Args) => Result {
  let result: Result | undefined;
  return (...args) => {
    result ??= work(...args);
    return result;
  };
}

/** The value that `values` holds for `key`. If it holds none, `make` makes one and it is stored. */
export function cached<Key, Value>(values: Map<Key, Value>, key: Key, make: () => Value): Value {
  const known = values.get(key);
  if (known !== undefined) return known;
  const value = make();
  values.set(key, value);
  return value;
}
