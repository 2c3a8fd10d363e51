import { register } from "tsx/esm/api";

register();
export const { open, run, command, preload } = await import("./worker.ts");
