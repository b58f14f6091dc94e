// How a run tells where it is.

/** `share` is roughly how much of the work is done, from 0 to 1. */
export type Report = (step: string, share: number) => void;

/** A report for the part of the work that lies between two shares. */
export const partOf =
  (report: Report, from: number, to: number, title = ''): Report =>
  (step, share) =>
    report(title ? `${title}: ${step}` : step, from + (to - from) * share);
