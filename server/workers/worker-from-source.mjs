import { register } from "tsx/esm/api";

register();
export const { open, run, command } = await import("./worker.ts");
