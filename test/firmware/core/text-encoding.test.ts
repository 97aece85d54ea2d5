import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { parseJson } from '../../../firmware/core/json.ts';
import { decodeText, guessNote } from '../../../firmware/core/text-encoding.ts';

describe('text', () => {
  it.each([
    ['utf-8', false, 'Grüße 日本'],
    ['utf-8', true, 'Grüße 日本'],
    ['utf-16le', true, '日本 Grüße'],
    ['utf-16be', true, '日本 Grüße'],
    ['utf-16le', false, 'Grüße'],
    ['utf-16be', false, 'Grüße'],
    ['windows-1252', false, 'Größe “5 €” à côté'],
    ['windows-1251', false, 'С Новым годом - Firework'],
    ['gbk', false, '欢迎光临'],
    ['gbk', false, 'LED显示屏 今日特价：5元'],
    ['cp949', false, '어서 오세요'],
    ['cp949', false, '똠얌꿍 오늘의 메뉴는 무엇입니까'],
    ['shift_jis', false, 'いらっしゃいませ'],
    ['shift_jis', false, '{"表示": "ソフトクリーム"}'],
    ['big5', false, '歡迎光臨，今日特價'],
    ['windows-1250', false, 'Wesołych Świąt'],
    ['windows-1250', false, 'Vítejte v naší kavárně, otevřeno každý čtvrtek'],
    ['windows-1250', false, 'Sărbători fericite şi La mulţi ani'],
    ['windows-1253', false, 'Καλώς ήρθατε στο κατάστημά μας'],
    ['windows-1253', false, 'ΚΑΛΑ ΧΡΙΣΤΟΥΓΕΝΝΑ ΚΑΙ ΚΑΛΗ ΧΡΟΝΙΑ'],
    ['windows-1254', false, 'Hoş geldiniz, mağazamız açık'],
    ['windows-1255', false, 'ברוכים הבאים לחנות שלנו, שבת שלום'],
    ['windows-1256', false, 'أهلا وسهلا بكم في المطعم'],
    ['windows-1257', false, 'Linksmų Kalėdų ir laimingų Naujųjų metų, ačiū'],
    ['windows-874', false, 'ยินดีต้อนรับสู่ร้านของเรา'],
    // Each of these is also a valid text in another code page.
    ['windows-1252', false, '£5 for ½ m³, ¥300 for ¾ ft³, ±2 µs'],
    ['windows-1252', false, 'Søren og Bjørn: crème brûlée på Tromsø, caffè così, mañana'],
    ['windows-1252', false, 'Þórður býður góðan dag'],
    ['windows-1252', false, 'Häid jõule, põnev öö'],
    ['windows-1251', false, 'снег, огонь, вода'],
    ['windows-1251', false, 'КАФЕ МОСКВА'],
    ['windows-1251', false, '«Кафе» \\nДАТА'],
    ['windows-1252', false, 'PROMOÇÃO E LIQUIDAÇÃO'],
    ['windows-1252', false, 'it’s 21°C, it’s 70°F'],
    ['windows-1252', false, '•••• ———— »»»»'],
  ])('reads %s (mark: %s)', (encoding, addBOM, text) => {
    expect(decodeText(iconv.encode(`${text}\r\nb\rc\n`, encoding, { addBOM }))).toBe(`${text}\nb\nc\n`);
  });
});

it('keeps UTF-8 that has a stray byte, and names its line', () => {
  const bytes = Buffer.concat([Buffer.from('Grüße\r\n'), Buffer.of(0xe4), Buffer.from(' 5')]);
  expect(decodeText(bytes)).toBe('Grüße\n\ufffd 5');
  expect(guessNote(bytes)).toContain('a byte in line 2');
});

it.each([
  ['windows-1251', /[А-Я]?[а-я]{1,9}|[А-Я]{2,9}/, 'Кафе'],
  ['windows-1252', /[a-z]{1,4}[äöüßéèçãñ]{1,2}[a-z]{0,4}|[A-Z]{1,4}[ÄÖÜÉÇÃ]{1,2}[A-Z]{0,4}/, 'Café'],
])('never takes words in %s for East Asian', (encoding, word, first) => {
  const words = fc.array(fc.stringMatching(new RegExp(`^(?:${word.source})$`)), { maxLength: 4 });
  fc.assert(
    fc.property(words, (rest) => {
      const text = [first, ...rest].join(' ');
      expect(decodeText(iconv.encode(text, encoding))).toBe(text);
    }),
  );
});

it.each([
  [
    'windows-1251',
    'Кафе Москва ОТКРЫТО снег огонь радуга Ёлка звёзды Новый год скидки ВХОД Ласкаво просимо Добре дошли',
  ],
  ['windows-1252', 'Café Größe crème brûlée Tromsø Århus così più mañana PROMOÇÃO Noël œuvre Ærø £5 ½ m³ 21°C Don´t'],
])('keeps any mix of everyday words in %s', (encoding, vocabulary) => {
  const words = fc.array(fc.constantFrom(...vocabulary.split(' ')), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(words, (chosen) => {
      const text = chosen.join(' ');
      expect(decodeText(iconv.encode(text, encoding))).toBe(text);
    }),
    { numRuns: 1000 },
  );
});

it('names a code page that it guessed, and no Unicode', () => {
  const noteOf = (encoding) => guessNote(iconv.encode('어서 오세요', encoding, { addBOM: true }));
  expect(noteOf('cp949')).toMatch(/read as Korean \(CP949\).*save it as UTF-8/);
  expect(['utf-8', 'utf-16le'].map(noteOf)).toEqual([undefined, undefined]);
});

describe('JSON', () => {
  it('allows comments and trailing commas', () => {
    expect(parseJson('// wall\n{ "a": [1, 2,], /* later */ "b": "//", }')).toEqual({ a: [1, 2], b: '//' });
  });

  it.each([
    ['{\n  "a": 1\n  "b": 2\n}', 'line 3, column 3: not valid JSON (comma expected)'],
    ['  ', 'expected JSON, but it is empty'],
    ['['.repeat(100_000), 'nested too deeply'],
  ])('names the fault (%#)', (text, message) => {
    expect(() => parseJson(text)).toThrow(message);
  });

  it('reads or refuses any cut of a document', () => {
    fc.assert(
      fc.property(fc.json(), fc.nat(), (text, cut) => {
        expect(JSON.stringify(parseJson(`${text} // end`))).toBe(JSON.stringify(JSON.parse(text)));
        expect(() => parseJson(`[${text.slice(0, cut % text.length)}`.replace(/]\s*$/, ''))).toThrow(/not valid JSON/);
      }),
    );
  });
});
