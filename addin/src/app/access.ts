import { Connection } from '../api/connection.js';
import type { Identity, Language, SessionView } from '../api/contract.js';
import type { Slot } from './storage.js';

export interface Session extends SessionView {
  readonly login: string;
  /** The code of the company being worked on. */
  readonly company?: string | undefined;
}

export interface AccessState {
  readonly session: Session | undefined;
  /** Requests are waiting for the user to sign in again. */
  readonly expired: boolean;
  readonly reachable: boolean;
}

/** Who is signed in, and whether the server answers. The token never leaves this tab. */
export class Access {
  readonly connection: Connection;
  language: Language = 'es';
  readonly #slot: Slot;
  readonly #listeners = new Set<() => void>();
  #waiting: { resolve(): void; reject(reason: unknown): void }[] = [];
  #state: AccessState;

  constructor(slot: Slot) {
    this.#slot = slot;
    this.#state = { session: sessionIn(slot), expired: false, reachable: true };
    this.connection = new Connection({
      token: () => this.#state.session?.token,
      language: () => this.language,
      signInAgain: () =>
        new Promise((resolve, reject) => {
          if (!this.#state.session) return reject(signedOut());
          this.#waiting.push({ resolve, reject });
          this.#set({ expired: true });
        }),
      reached: (reachable) => {
        if (reachable !== this.#state.reachable) this.#set({ reachable });
      },
    });
  }

  readonly state = (): AccessState => this.#state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  async signIn(login: string, password: string): Promise<void> {
    const call = { method: 'POST', json: { login, password }, once: true } as const;
    const view = await this.connection.json<SessionView>('/sessions', call);
    this.#set({ session: { ...view, login, company: this.#state.session?.company }, expired: false });
    for (const { resolve } of this.#waiting.splice(0)) resolve();
  }

  /** Signs out here even if the server cannot be told: the token then lapses by itself. */
  signOut(): void {
    this.connection.send('/sessions/current', { method: 'DELETE', once: true }).catch(() => undefined);
    this.#set({ session: undefined, expired: false });
    for (const { reject } of this.#waiting.splice(0)) reject(signedOut());
  }

  /** Learns of new companies and roles, and of whether the server is back. */
  async check(): Promise<void> {
    if (!this.#state.session) return;
    const identity = await this.connection.json<Identity>('/me').catch(() => undefined);
    const { session } = this.#state;
    if (identity && session) this.#set({ session: { ...session, ...identity } });
  }

  chooseCompany(company: string | undefined): void {
    const { session } = this.#state;
    if (session) this.#set({ session: { ...session, company } });
  }

  #set(change: Partial<AccessState>): void {
    this.#state = { ...this.#state, ...change };
    if ('session' in change) this.#slot.write(change.session && JSON.stringify(change.session));
    for (const listener of this.#listeners) listener();
  }
}

function signedOut(): DOMException {
  return new DOMException('The user signed out', 'AbortError');
}

function sessionIn(slot: Slot): Session | undefined {
  try {
    const session = JSON.parse(slot.read() ?? '') as Session;
    return typeof session.token === 'string' && Array.isArray(session.companies) ? session : undefined;
  } catch {
    return undefined;
  }
}
