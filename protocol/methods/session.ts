import * as z from "zod";
import { detectionFields, profile, resolvedProfile, session, themeChoice } from "../schemas/context.js";
import { shortText } from "../schemas/named.js";
import { method } from "./method.js";

const state = { session: z.string().optional(), profile: resolvedProfile };
const theme = themeChoice.nullable().optional();
const counts = z.record(z.string(), z.number());

export const sessionMethods = {
  "session.open": method(
    "Opens a session. One with a name outlives the connection, and opening it again updates it.",
    { name: shortText.min(1).optional(), profile: profile.optional(), theme },
    { session: z.string(), profile: resolvedProfile },
  ),
  "session.update": method("Changes the given profile fields.", { session, profile: profile.optional(), theme }, state),
  "session.get": method("Gives a session's profile and theme.", { session }, { ...state, theme }),
  "session.close": method("Ends a session, or resets the connection's own.", { session }, {}),
  "profile.detect": method(
    "Detects a profile from a client's environment.",
    { ...detectionFields, explain: z.boolean().optional().describe("Also give signals and problems.") },
    {
      profile: resolvedProfile,
      signals: z.record(z.string(), z.string()).optional().describe("For each field that something decided, what did."),
      problems: z.array(z.string()).optional().describe("What was passed over in GESSO_PROFILE."),
    },
  ),
  auth: method("The first call on a TCP connection.", { token: z.string() }, {}),
  "server.prove": method(
    "The first call on a named pipe of Windows. It shows that the daemon is this user's.",
    { challenge: shortText.min(1).describe("Random text, new for each connection.") },
    { proof: z.string().describe("The challenge's HMAC-SHA256 in hex, keyed with the text of the pipe's key file.") },
  ),
  "server.info": method(
    "Describes the daemon.",
    {},
    {
      version: z.string(),
      protocol: z.int(),
      pid: z.int(),
      uptime: z.number().describe("Seconds."),
      socket: z.string().optional(),
      tcp: z.string().optional(),
      dataDir: z.string(),
      flags: z.array(z.string()).describe("Those that it was started with, other than --socket and --stdio."),
      outdated: z.boolean().describe("Whether Gesso's files have been replaced since it started."),
      slowNodes: z.array(z.string()).describe("The types of node that may be slow to draw, however short they are."),
      limits: counts,
      counters: counts,
      memory: counts,
    },
  ),
  "server.stop": method(
    "Answers what has been received, then exits.",
    { ifIdle: z.boolean().optional().describe("Only if it has --idle-exit, and no other client would lose anything.") },
    { stays: z.string().optional().describe("With ifIdle: why it does not stop.") },
  ),
  "rpc.discover": method(
    "Gives the OpenRPC document.",
    {},
    {
      openrpc: z.string(),
      info: z.record(z.string(), z.unknown()),
      methods: z.array(z.unknown()),
      components: z.record(z.string(), z.unknown()),
    },
  ),
};
