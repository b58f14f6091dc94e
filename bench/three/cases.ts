export interface ThreeCase {
  views: number;
  materials: number;
  /** Draws no triangles, so that `render()` never waits for the renderer. */
  isEmpty?: boolean;
  /** Gives every so-manyth mesh a callback, and so sends it view by view. */
  callbackEvery?: number;
}

export const MESHES = 1000;

const CASES: ThreeCase[] = [
  { views: 2, materials: 10 },
  { views: 16, materials: 10 },
  { views: 48, materials: 10 },
  { views: 16, materials: MESHES },
  { views: 16, materials: 10, isEmpty: true },
  { views: 16, materials: MESHES, callbackEvery: 10 },
];

/** An empty list stands for all. */
export function chooseThreeCases(views: string[]): ThreeCase[] {
  const known = new Set(CASES.map((each) => String(each.views)));
  const unknown = views.find((count) => !known.has(count));
  if (unknown) throw new Error(`No three.js case has '${unknown}' views. Try: ${[...known].join(', ')}.`);
  return CASES.filter((each) => views.length === 0 || views.includes(String(each.views)));
}

export function titleOf({ views, materials, isEmpty, callbackEvery }: ThreeCase): string {
  const notes = [isEmpty && 'no triangles', callbackEvery && `1 in ${callbackEvery} falls back`];
  return [`${views} views`, `${materials} materials`, ...notes].filter(Boolean).join(', ');
}

/** The control is three.js alone, a second time. */
export const THREE_CONTENDERS = ['stock', 'adapter', 'control'] as const;
export type ThreeContenderName = (typeof THREE_CONTENDERS)[number];
