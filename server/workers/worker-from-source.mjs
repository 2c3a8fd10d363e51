import { register } from "tsx/esm/api";

register();
export const { open, run, command, readTheme, preload } = await import("./worker.ts");
