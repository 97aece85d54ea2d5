/**
 * Loads the images that are in sight, a few at a time. A browser opens six connections to a host, and the box takes a
 * while to draw each thumbnail, so loading them all at once would keep a command waiting behind them.
 */

const MOST_AT_ONCE = 2;

const wanted = new Map<Element, string>();
const inSight = new Set<HTMLImageElement>();
let loading = 0;

function loadNext(): void {
  for (const image of inSight) {
    const source = wanted.get(image);
    if (loading === MOST_AT_ONCE) return;
    if (source === undefined) continue;
    wanted.delete(image);
    loading++;
    image.src = source;
    // One that fails stays black, and the problem shows when its scene plays.
    image
      .decode()
      .catch(() => undefined)
      .then(() => {
        loading--;
        loadNext();
      });
  }
}

const observer = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting) inSight.add(target as HTMLImageElement);
      else inSight.delete(target as HTMLImageElement);
    }
    loadNext();
  },
  { rootMargin: '200px' },
);

/** Returns the function that calls it off. */
export function loadInTurn(image: HTMLImageElement, source: string): () => void {
  wanted.set(image, source);
  observer.observe(image);
  return () => {
    observer.unobserve(image);
    wanted.delete(image);
    inSight.delete(image);
  };
}
