import jsonc from 'jsonc-parser';
import { Refusal } from './errors.ts';
import { decodeText } from './text-encoding.ts';

/** Reads JSON as people write it: in any encoding, with comments and trailing commas. A fault is named by its line. */
export function parseJson(source: Uint8Array | string): unknown {
  const text = typeof source === 'string' ? source : decodeText(source);
  try {
    return JSON.parse(text);
  } catch {
    return parseLeniently(text);
  }
}

function parseLeniently(text: string): unknown {
  if (text.trim() === '') throw new Refusal('expected JSON, but it is empty');
  const refuse = (
    code: jsonc.ParseErrorCode,
    _offset: number,
    _length: number,
    line: number,
    column: number,
  ): never => {
    const cause = jsonc
      .printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    throw new Refusal(`line ${line + 1}, column ${column + 1}: not valid JSON (${cause})`);
  };
  try {
    jsonc.visit(text, { onError: refuse }, { allowTrailingComma: true });
    return jsonc.getNodeValue(jsonc.parseTree(text, [], { allowTrailingComma: true })!);
  } catch (error) {
    throw error instanceof RangeError ? new Refusal('not valid JSON (nested too deeply)') : error;
  }
}
