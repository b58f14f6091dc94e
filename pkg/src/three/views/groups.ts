// Puts views into as few renders as it can. A view may be drawn ahead of its turn, but never of one that it covers.
import { overlap } from '../rectangles.js';
import type { CheckedView } from './read.js';

const covers = (a: CheckedView, b: CheckedView): boolean => overlap({ viewport: a.pixels }, { viewport: b.pixels });

/** Puts each view into the earliest group that `mayJoin` accepts, and that no group which it covers comes after. */
function group(views: CheckedView[], mayJoin: (view: CheckedView, group: CheckedView[]) => boolean): CheckedView[][] {
  const groups: CheckedView[][] = [];
  for (const view of views) {
    let chosen: CheckedView[] | undefined;
    for (let at = groups.length - 1; at >= 0; at--) {
      if (mayJoin(view, groups[at]!)) chosen = groups[at];
      if (groups[at]!.some((other) => covers(view, other))) break;
    }
    if (chosen) chosen.push(view);
    else groups.push([view]);
  }
  return groups;
}

/**
 * The views of a render have one key, and different cameras. Those among them that do not overlap follow each other, so
 * that they can share their draws.
 */
export function groupViews(views: CheckedView[], keyOf: (view: CheckedView) => string): CheckedView[][] {
  const renders = group(
    views,
    (view, others) => keyOf(view) === keyOf(others[0]!) && others.every(({ camera }) => camera !== view.camera),
  );
  return renders.map((render) => group(render, (view, others) => !others.some((other) => covers(view, other))).flat());
}
