import { Session, type SessionOwner } from "./session.js";

/** Whoever makes a call, as the methods see it: a connection, or a command that runs for one. */
export interface Peer extends SessionOwner {
  session: Session;
  /** Its open commands by id, which end with it. */
  commands?: Map<string, { stop(): void }>;
  authorised: boolean;
  /** Set to have the connection closed once the current reply is sent. */
  dismissed: boolean;
  notify(method: string, params: object): void;
}

/** One that the daemon makes for its own calls. It has a new session, and no connection to notify. */
export function internalPeer(): Peer {
  const session = new Session(undefined, undefined);
  return { session, owned: new Set(), authorised: true, dismissed: false, notify: () => undefined };
}
