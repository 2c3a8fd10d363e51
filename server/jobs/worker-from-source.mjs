import { register } from "tsx/esm/api";

register();
export const { open, run } = await import("./worker.ts");
