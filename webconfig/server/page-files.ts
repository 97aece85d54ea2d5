import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import express, { type RequestHandler } from 'express';

const PAGES: Record<string, string> = { '/': '/index.html', '/output': '/output.html' };
const PACKED_ENDINGS = { br: '.br', gzip: '.gz' };

/** Serves the built page. A file that the build has compressed beforehand is sent in that form. */
export function pageFiles(dir: string): RequestHandler[] {
  const choose: RequestHandler = (request, response, next) => {
    const path = PAGES[request.path] ?? request.path;
    const packed = Object.entries(PACKED_ENDINGS).find(
      ([encoding, ending]) =>
        !path.includes('..') && request.acceptsEncodings(encoding) && existsSync(join(dir, path + ending)),
    );
    request.url = path + (packed?.[1] ?? '');
    response.vary('Accept-Encoding');
    if (packed) response.set('Content-Encoding', packed[0]).type(extname(path));
    next();
  };
  return [choose, express.static(dir, { index: false, redirect: false })];
}
