import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { show } from '../link/store.ts';
import { Button } from '../ui/button.tsx';
import { useSize } from '../ui/use-size.ts';
import { count } from '../ui/words.ts';
import { drawPatch, paintColors } from './draw-patch.ts';
import { patchMap } from './patch-map.ts';
import { areaOf, inside, type Point, type Selection } from './selection.ts';

/** In CSS pixels. */
const LARGEST_CELL = 64;
/** A long strip scrolls rather than shrink to a hair. */
const THINNEST_STRIP = 24;
const ZOOM_FACTOR = 1.6;
/** Of the window's height. */
const TALLEST_SHARE = 0.68;

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const ZOOM_KEYS: Readonly<Record<string, number>> = { '+': 1, '=': 1, '-': -1 };

interface Props {
  readonly selection: Selection | undefined;
  readonly onSelect: (selection: Selection | undefined) => void;
}

/** The matrix as cells. The browser scrolls an empty box of the full size, and a canvas draws what is in sight. */
export function PatchGrid({ selection, onSelect }: Props): VNode {
  const { matrix } = show.value;
  const map = patchMap.value;
  const frame = useRef<HTMLDivElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [zoomed, setZoomed] = useState<number>();
  const colors = useMemo(() => paintColors(map, matrix), [map]);

  const tallest = Math.round(innerHeight * TALLEST_SHARE);
  const exactFit = Math.min(useSize(frame).width / matrix.width, tallest / matrix.height, LARGEST_CELL) || 1;
  // Whole cells are crisp, but rounding small ones down would waste much of the room.
  const fit = exactFit >= 5 ? Math.floor(exactFit) : exactFit;
  const smallest = Math.max(fit, Math.floor(THINNEST_STRIP / Math.min(matrix.width, matrix.height)));
  const cell = Math.max(smallest, zoomed ?? 0);
  const room = useSize(scroller);
  const whole = { width: matrix.width * cell, height: matrix.height * cell };
  const sight = { width: Math.min(room.width, whole.width), height: Math.min(room.height, whole.height) };

  function draw(): void {
    const { scrollLeft: x, scrollTop: y } = scroller.current!;
    const area = selection && areaOf(selection, matrix);
    drawPatch(canvas.current!, { map, colors, cell, window: { x, y, ...sight }, selection: area });
  }

  /** What a zoom keeps in the middle, in cells. */
  const middle = useRef<Point>({ x: 0, y: 0 });
  function zoom(steps: number): void {
    const { scrollLeft, scrollTop } = scroller.current!;
    middle.current = selection?.to ?? {
      x: (scrollLeft + sight.width / 2) / cell,
      y: (scrollTop + sight.height / 2) / cell,
    };
    setZoomed(Math.min(LARGEST_CELL, steps > 0 ? Math.ceil(cell * ZOOM_FACTOR) : Math.floor(cell / ZOOM_FACTOR)));
  }
  useLayoutEffect(() => {
    const box = scroller.current!;
    box.scrollTo(middle.current.x * cell - box.clientWidth / 2, middle.current.y * cell - box.clientHeight / 2);
  }, [cell]);
  useLayoutEffect(() => {
    if (!selection) return;
    const box = scroller.current!;
    const { x, y } = selection.to;
    box.scrollLeft = Math.max(Math.min(box.scrollLeft, x * cell), (x + 1) * cell - box.clientWidth);
    box.scrollTop = Math.max(Math.min(box.scrollTop, y * cell), (y + 1) * cell - box.clientHeight);
  }, [selection]);
  useEffect(draw);

  function select(to: Point, extend: boolean): void {
    onSelect({ from: extend && selection ? selection.from : to, to });
  }

  function cellAt({ clientX, clientY }: PointerEvent): Point {
    const { left, top } = canvas.current!.parentElement!.getBoundingClientRect();
    return inside({ x: Math.floor((clientX - left) / cell), y: Math.floor((clientY - top) / cell) }, matrix);
  }

  function press(event: PointerEvent): void {
    if (event.pointerType === 'touch' || event.button !== 0) return;
    canvas.current!.setPointerCapture(event.pointerId);
    select(cellAt(event), event.shiftKey);
  }

  function drag(event: PointerEvent): void {
    const isDragging = event.pointerType !== 'touch' && canvas.current!.hasPointerCapture(event.pointerId);
    if (isDragging) select(cellAt(event), true);
  }

  function takeKey(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    const steps = ZOOM_KEYS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Escape') onSelect(undefined);
    if (steps) zoom(steps);
    if (!arrow) return;
    event.preventDefault();
    const to = selection ? { x: selection.to.x + arrow.x, y: selection.to.y + arrow.y } : { x: 0, y: 0 };
    select(inside(to, matrix), event.shiftKey);
  }

  function takeWheel(event: WheelEvent): void {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(-event.deltaY);
  }

  return (
    <div ref={frame} class="stack tight">
      <div
        ref={scroller}
        class="patch-grid"
        style={{ maxHeight: `${tallest}px`, overflow: cell > fit ? 'auto' : 'hidden' }}
        role="application"
        aria-label="Patch grid. The arrow keys choose a pixel."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the grid takes the arrow keys
        tabIndex={0}
        onScroll={draw}
        onKeyDown={takeKey}
        onWheel={takeWheel}
      >
        <div style={{ width: `${whole.width}px`, height: `${whole.height}px` }}>
          <canvas
            ref={canvas}
            style={{ width: `${sight.width}px`, height: `${sight.height}px` }}
            onPointerDown={press}
            onPointerMove={drag}
            // A finger that moves scrolls the grid, and then never comes up here.
            onPointerUp={(event) => event.pointerType === 'touch' && select(cellAt(event), false)}
          />
        </div>
      </div>
      <div class="row">
        <small class="legend muted grow">
          <span class="patched">{count(map.patched, 'pixel')} patched</span>
          <span class="unpatched">{(map.blockAt.length - map.patched).toLocaleString('en')} not</span>
        </small>
        <span class="tools">
          <Button kind="plain" icon="minus" label="Zoom out" disabled={cell <= smallest} onClick={() => zoom(-1)} />
          <Button kind="plain" icon="add" label="Zoom in" disabled={cell >= LARGEST_CELL} onClick={() => zoom(1)} />
          <Button
            kind="plain"
            icon="expand"
            label="Fit"
            disabled={cell <= smallest}
            onClick={() => setZoomed(undefined)}
          />
        </span>
      </div>
    </div>
  );
}
