import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../../firmware/core/random.ts';
import { playPicture } from '../../support/playing.ts';
import { createEvaluator, print, programs, VARIABLES } from './reference.ts';
import { resultOf, run, start } from './running.ts';

const RECORDED = fileURLToPath(new URL('../../fixtures/script/', import.meta.url));

test.each(readdirSync(RECORDED).filter((name) => name.endsWith('.jns')))('%s draws what Jinx! drew', async (file) => {
  const playing = playPicture({ effect: 'script', file }, { folders: [RECORDED] });
  const frames = [];
  for (let frame = 0; frame < 3; frame++) frames.push((await playing.next()).toRgb());
  expect(Buffer.concat(frames).toString('hex')).toBe(readFileSync(RECORDED + file.replace('.jns', '.rgb'), 'hex'));
});

test('compiled code agrees with the plain evaluator', () => {
  fc.assert(
    fc.property(programs, (program) => {
      const script = start(print(program));
      const reference = createEvaluator(program, { width: 8, height: 6 }, new Random(1));
      for (let frame = 0; frame < 3; frame++) {
        script.frame();
        reference.frame();
        expect(VARIABLES.map((name) => script.machine.get(name))).toEqual(VARIABLES.map(reference.get));
        expect(script.machine.pixels).toEqual(reference.pixels);
      }
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
});

test('sine and cosine are the double result rounded to float', () => {
  const { machine, frame } = start(':render\ns=sin(x)\nc=cos(x)');
  const random = new Random(7);
  const angles = [0, -0, Number.NaN, Infinity, 1e-40, 2 ** 30, 3e38];
  for (let i = 0; i < 50_000; i++) angles.push(random.between(-1, 1) * 2 ** random.between(-12, 33), (i * Math.PI) / 2);
  const wrong = angles.map(Math.fround).filter((x) => {
    machine.set('x', x);
    frame();
    return (
      !Object.is(machine.get('s'), Math.fround(Math.sin(x))) || !Object.is(machine.get('c'), Math.fround(Math.cos(x)))
    );
  });
  expect(wrong).toEqual([]);
});

test('a long script runs through many compiled functions', () => {
  const body = 'v=v+1\nif v%7=0\ngosub more\nendif\n'.repeat(2000);
  expect(resultOf(`for i=1 to 3\n${body}next\nv=v+extra\nend\n:more\nextra=extra+1\nreturn`)).toBe(6000 + 857);
});

test('arrays keep their elements as they grow, and far apart', () => {
  const lines = 'pset 0,0,9,0,0\na[2000000000]=5\nfor i=0 to 99999\na[i]=i\nb[i]=1\nnext\npget 0,0,r,g,b';
  expect(resultOf(`${lines}\nv=a[3]+a[99999]+b[70]+a[2000000000]+r`)).toBe(3 + 99_999 + 1 + 5 + 9);
});

describe('drawing', () => {
  test.each([
    ['rect 2,0,1,1,9,9,9,1', ['.##.', '.##.', '....']],
    ['rect 1,1,2,0,9,9,9,1', ['....', '....', '....']],
    ['rect 3,2,0,0,9,9,9', ['####', '#..#', '####']],
    ['rect -2e9,-2e9,2e9,1,9,9,9,1', ['####', '####', '....']],
    ['line -2e9,1,2e9,1,9,9,9', ['....', '####', '....']],
    ['line 0,0,0/0,0,9,9,9', ['....', '....', '....']],
    ['circle 1,1,2e9,9,9,9,1', ['####', '####', '####']],
    ['circle 1,1,2e9,9,9,9\ncircle 1,1,-1,9,9,9', ['....', '....', '....']],
    ['rect 0,0,3,2,9,9,9,1\nscroll -1,1', ['....', '###.', '###.']],
    ['rect 0,0,3,2,9,9,9,1\nscroll 5,0', ['....', '....', '....']],
  ])('%j', (lines, rows) => {
    expect(run(lines, { width: 4, height: 3 }).rows()).toEqual(rows);
  });

  test.each([
    [1.9, 8],
    [300, 0],
    [-250, 4],
  ])('fade %d leaves %d of 10', (amount, left) => {
    expect(resultOf(`pset 0,0,10,0,0\nfade ${amount}\npget 0,0,v,g,b`)).toBe(left);
  });

  test('hsl2rgb has its falling ramps', () => {
    const { machine } = run('hsl2rgb 90,255,128,r,g,b');
    expect(['r', 'g', 'b'].map((name) => machine.get(name))).toEqual([132, 255, 0]);
  });
});

describe('budgets', () => {
  test.each([
    [':again\ngoto again', /line 3: .*budget of 2,000,000,000 operations/],
    [':again\ngosub again', /line 3: .*budget of 100,000 levels/],
    ['while 1\ni=i+1\na[i]=1\nwend', /line 4: .*budget of 32 MB/],
    ['circle 1e9,0,1e9,9,9,9', /line 2: .*radius of 100,000/],
    ['v=1\nv=(2', /line 3: .*brackets/],
  ])('%j is stopped', (lines, message) => {
    expect(() => run(lines)).toThrow(message);
  });

  test('a run of large shapes pauses between them', () => {
    const { machine } = start(`:render\n${'clear\nv=v+1\n'.repeat(20)}`, { width: 512, height: 512 });
    machine.begin('render');
    expect(machine.runSlice()).toBe(false);
    expect(machine.get('v')).toBe(0);
    while (!machine.runSlice());
    expect(machine.get('v')).toBe(20);
  });
});
