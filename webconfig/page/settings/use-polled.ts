import { useEffect, useState } from 'preact/hooks';

/** Asks again and again, one request at a time. The shell tells when the box does not answer. */
export function usePolled<Value>(load: () => Promise<Value>, pauseMs: number): Value | undefined {
  const [value, setValue] = useState<Value>();
  useEffect(() => {
    let isShown = true;
    const poll = async (): Promise<void> => {
      if (!isShown) return;
      if (!document.hidden) await load().then(setValue, () => undefined);
      setTimeout(poll, pauseMs);
    };
    void poll();
    return () => {
      isShown = false;
    };
  }, []);
  return value;
}
