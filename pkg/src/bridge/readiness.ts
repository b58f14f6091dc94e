// What Rust has said about the next draw, so that hooks need not ask while nothing changes.

/** The set-up in which the browser draws as it would without us, in any mode. See `src/web/draw/readiness.rs`. */
export const PASSIVE = 0;
/** A draw of several steps leaves no set-up that the next could use. */
export const NONE = -2;
