// Orders a batch's draws so that each view gets the picture of its own order, while they share as many as they can.
import { type BufferGeometry, Vector3 } from 'three';
import { type BatchDraws, type Draw, copyOf } from '../draws.js';
import type { SubCamera } from '../internals.js';
import { mergeOrders } from './merge.js';
import { FRONT_TO_BACK, type SortRule, byRenderOrder, dependsOnOrder, setDepths } from './rules.js';

export type SortRules = Record<'opaque' | 'transparent', SortRule>;

/** Each run of fallbacks takes a pass for each view. Up to this many runs cost too little to change the order for. */
const HARMLESS_RUNS = 8;

function sortForEachView(draws: Draw[], cameras: SubCamera[], { compare }: SortRule): Draw[] {
  if (draws.length < 2) return draws;
  if (cameras.length === 1) {
    setDepths(draws, cameras[0]!);
    return draws.sort((a, b) => compare(a.item, b.item));
  }
  const orders = cameras.map((): number[] => []);
  draws.forEach(({ views }, index) => views.forEach((view) => orders[view]!.push(index)));
  let allAgree = true;
  orders.forEach((order, view) => {
    setDepths(draws, cameras[view]!);
    order.sort((a, b) => compare(draws[a]!.item, draws[b]!.item));
    allAgree &&= order.every((index, at) => at === 0 || order[at - 1]! < index);
  });
  if (allAgree) return draws;
  if (draws.some(({ reason }) => !reason)) return mergeOrders(draws, orders, cameras);
  return orders.flatMap((order, view) => order.map((index) => copyOf(draws[index]!, [view])));
}

/** Applies `sort` to each run of draws whose order may differ between cameras. */
function sortRuns(draws: Draw[], { compareFixed }: SortRule, sort: (run: Draw[]) => Draw[]): Draw[] {
  const sorted: Draw[] = [];
  for (let start = 0, end = 1; start < draws.length; start = end++) {
    while (end < draws.length && compareFixed(draws[start]!.item, draws[end]!.item) === 0) end++;
    if (end - start === 1) sorted.push(draws[start]!);
    else for (const draw of sort(draws.slice(start, end))) sorted.push(draw);
  }
  return sorted;
}

const [direction, otherDirection] = [new Vector3(), new Vector3()];

/** Whether front to back for one camera is roughly that for the other, and so saves pixels there too. */
function looksAlong(camera: SubCamera, other: SubCamera): boolean {
  direction.setFromMatrixColumn(camera.matrixWorld, 2);
  return direction.angleTo(otherDirection.setFromMatrixColumn(other.matrixWorld, 2)) < Math.PI / 4;
}

/** Puts draws of one geometry next to each other, which saves a change of vertex array for each. */
function groupByGeometry(draws: Draw[]): Draw[] {
  const groups = new Map<BufferGeometry, Draw[]>();
  for (const draw of draws) {
    const group = groups.get(draw.item.geometry);
    if (group) group.push(draw);
    else groups.set(draw.item.geometry, [draw]);
  }
  if (groups.size === draws.length) return draws;
  const grouped: Draw[] = [];
  for (const group of groups.values()) for (const draw of group) grouped.push(draw);
  return grouped;
}

/** Gives each view its own order wherever that shows. three has sorted the draws for `sortedFor`. */
export function sortViews(batch: BatchDraws, rules: SortRules, sortedFor: SubCamera): void {
  const { cameras } = batch;
  const keepsOrder = rules.opaque !== FRONT_TO_BACK || cameras.every((camera) => looksAlong(camera, sortedFor));
  batch.opaque = sortRuns(batch.opaque, rules.opaque, (run) => {
    if (run.some(({ material }) => dependsOnOrder(material))) return sortForEachView(run, cameras, rules.opaque);
    const fallbacks = run.filter(({ reason }) => reason);
    if (keepsOrder && fallbacks.length < 2) return run;
    const others = run.filter(({ reason }) => !reason);
    return (keepsOrder ? others : groupByGeometry(others)).concat(sortForEachView(fallbacks, cameras, rules.opaque));
  });
  for (const list of ['transmissive', 'transparent'] as const) {
    batch[list] = sortRuns(batch[list], rules.transparent, (run) => sortForEachView(run, cameras, rules.transparent));
  }
}

/** Where many fallbacks are scattered among the opaque draws, this moves them together as far as depth alone decides. */
export function gatherFallbacks(batch: BatchDraws): void {
  const draws = batch.opaque;
  let runs = 0;
  draws.forEach(({ reason }, at) => reason && !draws[at + 1]?.reason && runs++);
  if (runs <= HARMLESS_RUNS || batch.cameras.length === 1) return;
  const gathered: Draw[] = [];
  const held: Draw[] = [];
  const release = (): void => held.splice(0).forEach((draw) => gathered.push(draw));
  for (const draw of draws) {
    const isFixed = dependsOnOrder(draw.material);
    if (held[0] && (isFixed || byRenderOrder(held[0].item, draw.item) !== 0)) release();
    (draw.reason && !isFixed ? held : gathered).push(draw);
  }
  release();
  batch.opaque = gathered;
}
