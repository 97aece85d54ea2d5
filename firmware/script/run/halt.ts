/** Why a running script was stopped. */
export class Halt extends Error {
  constructor(line: number, cause: string, hint: string) {
    super(`line ${line}: stopped, because ${cause}; ${hint}`);
    this.name = 'Halt';
  }
}
