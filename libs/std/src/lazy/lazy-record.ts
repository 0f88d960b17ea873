/** An object with these keys, each of whose values is made when it is first read. */
export function lazyRecord<Value>(
  keys: readonly string[],
  make: (key: string) => Value,
): Record<string, Value> {
  const record = {};
  for (const key of keys) {
    let value: Value | undefined;
    Object.defineProperty(record, key, {
      enumerable: true,
      configurable: true,
      get: () => (value ??= make(key)),
      set: (replacement: Value) => (value = replacement),
    });
  }
  return record;
}
