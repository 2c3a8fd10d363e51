import type { Session } from "./session.js";

/** A connection, as the methods see it. */
export interface Peer {
  session: Session;
  /** The anonymous sessions that end with it. */
  readonly owned: Set<Session>;
  /** Its open commands by id, which end with it. */
  commands?: Map<string, { stop(): void }>;
  authorised: boolean;
  /** Set to have the connection closed once the current reply is sent. */
  dismissed: boolean;
  notify(method: string, params: object): void;
}
