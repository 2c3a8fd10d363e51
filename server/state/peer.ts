import type { Session, SessionOwner } from "./session.js";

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
