/** The passwords inside the addresses of brokers and cameras, which must not reach a response, log or backup. */

/** Stands for a secret. Sent back as it is, it keeps what is stored. */
export const HIDDEN = '********';

/** After `://user:`, up to the last `@`. People leave `@`, `/` and spaces unescaped, but a port is no password. */
const BEFORE_HOST = /(?<=:\/\/[^\s:/[]{0,128}:)(?!\s|\d{1,5}[:,;)]?[/?\s])(?:\S{1,512}|[^/\n]{1,128})(?=@)/;
/** Many cameras take it as a parameter. */
const AS_PARAMETER = /(?<=:\/\/\S{0,512}[?&;_/](?:password|passwd|pass|pwd|token|secret)=)[^&\s]+/;
/** Nothing tells a key in a path from a stream's name, and a guess would cut names out of backups. The user marks it. */
const MARKED = /(?<=:\/\/\S{0,512}\{secret:)[^}\s]+/;
const PASSWORDS = new RegExp(`${BEFORE_HOST.source}|${AS_PARAMETER.source}|${MARKED.source}`, 'gi');

/** Puts what `replace` returns in the place of each password in the URLs of a text. */
export function replaceUrlPasswords(text: string, replace: (password: string) => string): string {
  return text.includes('://') ? text.replace(PASSWORDS, replace) : text;
}

export function hideUrlPasswords(text: string): string {
  return replaceUrlPasswords(text, () => HIDDEN);
}

/** The address to open: `{secret:KEY}` becomes `KEY`. */
export function withoutSecretMarks(url: string): string {
  return url.replace(/\{secret:([^}\s]*)\}/gi, '$1');
}
