import * as z from "zod";
import { detectionFields, profile, resolvedProfile, session, themeChoice } from "../schemas/context.js";
import { shortText } from "../schemas/named.js";
import { method } from "./method.js";

const state = { session: z.string().optional(), profile: resolvedProfile };
const theme = themeChoice.nullable().optional();
const counts = z.record(z.string(), z.number());

export const sessionMethods = {
  "session.open": method(
    "Opens a session, which remembers a profile, a theme and frames between calls.",
    {
      name: shortText
        .min(1)
        .optional()
        .describe("A named session outlives the connection. Opening the same name again updates it."),
      profile: profile.optional(),
      theme,
    },
    { session: z.string(), profile: resolvedProfile },
  ),
  "session.update": method(
    "Changes a session's theme, or the profile fields that are passed.",
    { session, profile: profile.optional(), theme },
    state,
  ),
  "session.get": method("Returns a session's profile and theme.", { session }, { ...state, theme }),
  "session.close": method("Closes a session. Without session, resets the connection's own session.", { session }, {}),
  "profile.detect": method(
    "Detects a profile from a client's environment.",
    { ...detectionFields, explain: z.boolean().optional().describe("Also returns signals and problems.") },
    {
      profile: resolvedProfile,
      signals: z
        .record(z.string(), z.string())
        .optional()
        .describe("For each detected field of the profile, what decided its value."),
      problems: z.array(z.string()).optional().describe("The invalid settings in GESSO_PROFILE, which were ignored."),
    },
  ),
  auth: method("Authenticates a TCP connection. It must be the first call.", { token: z.string() }, {}),
  "server.prove": method(
    "Proves that the daemon on a Windows named pipe belongs to this user. Make it the first call.",
    { challenge: shortText.min(1).describe("Random text, new for each connection.") },
    { proof: z.string().describe("The challenge's HMAC-SHA256 in hex, keyed with the text of the pipe's key file.") },
  ),
  "server.info": method(
    "Returns the daemon's version, addresses, limits and counters.",
    {},
    {
      version: z.string(),
      protocol: z.int(),
      pid: z.int(),
      uptime: z.number().describe("Seconds since the daemon started."),
      socket: z.string().optional(),
      tcp: z.string().optional(),
      dataDir: z.string().describe("The folder for saved themes and palettes."),
      flags: z.array(z.string()).describe("The flags that the daemon was started with, except --socket and --stdio."),
      outdated: z.boolean().describe("Whether Gesso's files have been replaced since the daemon started."),
      slowNodes: z
        .array(z.string())
        .describe("The node types that can be slow to draw even when their content is short."),
      limits: counts,
      counters: counts,
      memory: counts.describe("The process's rss and heapUsed, in bytes."),
    },
  ),
  "server.stop": method(
    "Stops the daemon, after it answers the calls that it has received.",
    {
      ifIdle: z
        .boolean()
        .optional()
        .describe("Stops only if the daemon runs with --idle-exit, and no other client would lose anything."),
    },
    { stays: z.string().optional().describe("With ifIdle: the reason that the daemon keeps running.") },
  ),
  "rpc.discover": method(
    "Returns the OpenRPC document that describes every method.",
    {},
    {
      openrpc: z.string(),
      info: z.record(z.string(), z.unknown()),
      methods: z.array(z.unknown()),
      components: z.record(z.string(), z.unknown()),
    },
  ),
};
