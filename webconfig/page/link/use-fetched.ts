import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../firmware/core/errors.ts';

export interface Fetched<Value> {
  readonly value?: Value;
  readonly error?: string;
}

/** Loads again when one of `inputs` changes. The last value stays until then, and a late answer is dropped. */
export function useFetched<Value>(load: () => Promise<Value>, inputs: readonly unknown[]): Fetched<Value> {
  const [fetched, setFetched] = useState<Fetched<Value>>({});
  useEffect(() => {
    let isWanted = true;
    load().then(
      (value) => isWanted && setFetched({ value }),
      (error) => isWanted && setFetched((last) => ({ ...last, error: messageOf(error) })),
    );
    return () => {
      isWanted = false;
    };
  }, inputs);
  return fetched;
}
