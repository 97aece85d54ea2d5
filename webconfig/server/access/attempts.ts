import { ApiError } from '../errors.ts';

interface Allowance {
  /** Wrong passwords in a row before the wait begins. */
  readonly burst: number;
  /** One of them is forgotten in this time. */
  readonly forgetMs: number;
}

const EACH_ADDRESS: Allowance = { burst: 5, forgetMs: 30_000 };
/** One machine can have any number of addresses. */
const ALL_TOGETHER: Allowance = { burst: 30, forgetMs: 3000 };
const EVERYBODY = '*';

/** Slows down the guessing of the password. */
export class Attempts {
  /** When each address's wrong passwords will all be forgotten. */
  readonly #clearMs = new Map<string, number>();

  /** Throws if this address must wait before its next attempt. */
  check(address: string): void {
    const waitMs = Math.max(this.#waitMs(address, EACH_ADDRESS), this.#waitMs(EVERYBODY, ALL_TOGETHER));
    if (waitMs <= 0) return;
    const seconds = Math.ceil(waitMs / 1000);
    throw new ApiError(`too many wrong passwords; try again in ${seconds} s`, 'too-many', {
      'Retry-After': `${seconds}`,
    });
  }

  failed(address: string): void {
    const nowMs = performance.now();
    for (const [known, clearMs] of this.#clearMs) if (clearMs <= nowMs) this.#clearMs.delete(known);
    this.#clearMs.set(address, (this.#clearMs.get(address) ?? nowMs) + EACH_ADDRESS.forgetMs);
    this.#clearMs.set(EVERYBODY, (this.#clearMs.get(EVERYBODY) ?? nowMs) + ALL_TOGETHER.forgetMs);
  }

  #waitMs(address: string, { burst, forgetMs }: Allowance): number {
    return (this.#clearMs.get(address) ?? 0) - performance.now() - (burst - 1) * forgetMs;
  }
}
