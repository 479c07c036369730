import { PageEngine, type Reference } from "../../generated/engine.js";

export type * from "../../generated/engine.js";

/** The main thread's engine, for the work that follows each keystroke. */
export const engine = new PageEngine();
export const reference: Reference = engine.reference();
