import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inspectScript } from '../../../firmware/script/index.ts';
import { print, programs } from './reference.ts';
import { resultOf, start } from './running.ts';

const faultsOf = (lines) => inspectScript(`:render\n${lines}`).diagnostics;

test.each([
  ['v=--3', -3],
  ['v=1e-2', -1],
  ['v=3>2', 3],
  ['a=5\nv=a>2', 0],
  ['v=(4)junk(9)+1', 5],
  ['a[1]=4\nv=a[1]junk', 0],
  ['my var=4\nv=myvar', 4],
  ['v=7%2.5+5.75%1', 1],
  ['v=1\nif 2=>2 & 1=<2 & 1><2\nv=2\nendif', 2],
  ['step=2\nto=6\nfor i=0 to to step step\nv=v+1\nnext', 4],
  ['goto a\n:a\nv=1\nend\n:a\nv=2', 1],
  ['goto inside\nfor i=5 to 3\n:inside\nv=v+1\nnext', 1],
  ['v=1\nif 0\nv=(2\nendif', 1],
  ['sin=4\nv=sin+sin(0)', 4],
])('as in Jinx!, %j gives %d', (lines, value) => {
  expect(resultOf(lines)).toBe(value);
});

test.each([
  ['Size=4\nV=SIZE+COS(0)', 5],
  ['FOR I=1 TO 5 STEP 2\nv=v+1\nNEXT I', 3],
  ['a=4\nv=a;', 4],
  ['a[1]=4\nv=a[1]; # less -1', 4],
  ['a=1\nb=1\nif a=b then\nv=2\nend if', 2],
  ['a=1\nif(a==1)\nv=2\nendif;\nclear;', 2],
  ['if 1!=1\nv=1\nelseif 1!=2\nv=2\nendif', 2],
  ['k=2\nhsv2rgb 0,255,99,a[k],g,b\nv=a[2]', 99],
  ['pset(1,1,7,0,0)\npget 1,1,v,g,b', 7],
  ['v=5%0+rnd(-1)+1', 1],
])('as its author meant, %j gives %d, with no warning', (lines, value) => {
  expect(resultOf(lines)).toBe(value);
  expect(faultsOf(lines)).toEqual([]);
});

test.each([
  ['  goto nowhere', 'error', 2, 8, 'there is no label "nowhere"'],
  ['\tif 1\nclear', 'error', 2, 2, 'this if has no endif'],
  ['for i=0 to 1\nwhile 1\nnext', 'error', 3, 1, 'this while has no wend'],
  ['endif', 'error', 2, 1, 'this endif has no if'],
  ['if 1\nbreak\nendif', 'error', 3, 1, 'break is outside any loop'],
  ['pset 1,2,3,4', 'error', 2, 1, 'pset has 4 of its 5 arguments'],
  ['a=', 'error', 2, 3, 'nothing follows the ='],
  ['line=2', 'error', 2, 1, 'line is a command, and cannot be assigned to'],
  ['plot 1,2', 'error', 2, 1, 'there is no command "plot"'],
  ['for i=1\nnext', 'error', 2, 1, 'for needs a counter, a start and a limit'],
  ['a = 2*(1+1', 'error', 2, 7, 'this "(" is never closed'],
  ['pset 1),2,3,4,5', 'error', 2, 7, 'this ")" has no "("'],
  [`a=${'('.repeat(101)}`, 'error', 2, 103, 'brackets nest more than 100 deep'],
  [`a=${'1+'.repeat(2000)}1`, 'error', 2, 1, 'the line is longer than 4000 characters'],
  ['a = 1 + abs(2)', 'warning', 2, 9, 'there is no function "abs", so it gives 0'],
  ['a=1,5', 'warning', 2, 4, '",5" means nothing here'],
  ['speed=1\na=sped', 'warning', 3, 3, '"sped" is never set, so it is 0'],
  ['a+=1', 'warning', 2, 1, '"a+" is no name that can be read again'],
  ['fade 1, 2', 'warning', 2, 9, 'fade has too many arguments, and ignores these'],
])('the fault in %j is named', (lines, severity, line, column, message) => {
  expect(faultsOf(lines)).toEqual([{ severity, line, column, message, hint: expect.stringMatching(/\w/) }]);
});

test('a script needs :render', () => {
  expect(inspectScript('').diagnostics).toMatchObject([{ severity: 'error', message: 'there is no :render' }]);
});

test('the longest line compiles', () => {
  expect(resultOf(`v=${'1+'.repeat(1998)}1`)).toBe(1999);
});

test('config lines are listed in order, also while the script has errors', () => {
  expect(inspectScript('config Size = 0.1\nplot\nconfig b=-2;').configs).toEqual([
    { name: 'size', value: 0.1 },
    { name: 'b', value: -2 },
  ]);
});

test('text keeps its commas, brackets, # and capitals', () => {
  const source = ':render\ntext 0,0,0,8,9,9,9,"No. (1, #2; x", "Arial", 5 # note\ntext 0,0,0,8,9,9,9,0,“B”,Tahoma,s';
  expect(start(source).machine.plan.captions).toEqual([
    { text: 'No. (1, #2; x', font: 'Arial', style: 5 },
    { text: 'B', font: 'Tahoma', style: undefined },
  ]);
});

test('any damage gives errors inside the file, or a module that is valid', () => {
  const words = ['if ', 'else', 'next', 'for ', ' to ', 'text ', 'config ', 'goto ', 'render', 'İ', '😀', 'e9'];
  const scrap = fc.constantFrom(...words, ...'()[],:;#"=<>!&|+-*/%^. \t\n\n\0');
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), scrap), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(programs, edits, (program, damage) => {
      let source = print({ ...program, padding: 0 });
      for (const [place, length, text] of damage) {
        const at = place % source.length;
        source = source.slice(0, at) + text + source.slice(at + length);
      }
      const lines = source.split('\n');
      const { diagnostics } = inspectScript(source);
      for (const { line, column } of diagnostics) expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
      const isBlocked = diagnostics.some(({ severity, message }) => severity === 'error' && !/^this "/.test(message));
      if (!isBlocked) expect(start(source).machine.plan.functionCount).toBeGreaterThan(0);
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
});
