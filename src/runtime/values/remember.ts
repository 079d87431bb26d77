const CAPACITY = 128;

/** Keeps recent results, since a program uses the same few masks and patterns again and again. */
export function remember<T>(compute: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      result = compute(key);
      if (results.size === CAPACITY) results.clear();
      results.set(key, result);
    }
    return result;
  };
}
