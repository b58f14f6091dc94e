// Splits a frame's draws into passes: one for each run of broadcasts, and one for each view in each run of fallbacks.
import type { BroadcastPass, Broadcaster } from './broadcaster.js';
import { type BatchDraws, type Draw, allOf } from './draws.js';
import type { RenderItem, SubCamera } from './internals.js';
import type { Pass, Schedule, TransmissionPass } from './passes.js';
import { rectangleOf } from './rectangles.js';
import { cullTogether } from './reference.js';
import type { PerViewState } from './views/per-view-state.js';

export interface FrameDraws {
  batches: BatchDraws[];
  hasTransmission: boolean;
  /** The render target of the views. */
  target: object | null;
  perViewState: PerViewState | undefined;
}

/** For each of `count` views, the items of the draws that reach it. */
function itemsByView(draws: Draw[], count: number): RenderItem[][] {
  if (count === 1) return [draws.map(({ item }) => item)];
  const items = Array.from({ length: count }, (): RenderItem[] => []);
  for (const { item, views } of draws) for (const view of views) items[view]!.push(item);
  return items;
}

/**
 * A `BatchedMesh` begins a run of broadcasts, because the reference camera must be prepared for it. So does an item that
 * follows itself, as its two draws could not be told apart.
 */
function runsOf(batch: BatchDraws): Draw[][] {
  const draws = allOf(batch);
  if (batch.cameras.length === 1) return [draws];
  const runs: Draw[][] = [];
  let run: Draw[] | undefined;
  for (const draw of draws) {
    const mayFollow = !draw.isBatched && !(draw.isRepeat && draw.item === run?.at(-1)!.item);
    const continues = draw.reason ? run?.[0]!.reason : !run?.[0]!.reason && mayFollow;
    if (run && continues) run.push(draw);
    else runs.push((run = [draw]));
  }
  return runs;
}

export function schedule({ batches, hasTransmission, target, perViewState }: FrameDraws, to: Broadcaster): Schedule {
  const runs = batches.map(runsOf);

  function* transmissionPasses(): Generator<TransmissionPass, undefined> {
    if (!hasTransmission) return;
    // These passes use the same programs as the views only if those go to a render target too.
    if (target) to.setPass({ rectangle: undefined, target });
    for (const batch of batches) {
      const [opaque, transmissive] = [batch.opaque, batch.transmissive].map((draws) =>
        itemsByView(draws, batch.cameras.length),
      );
      for (const [view, camera] of batch.cameras.entries()) {
        perViewState?.enter(camera);
        yield { opaque: transmissive![view]!.length > 0 ? opaque![view]! : [], transmissive: transmissive![view]! };
      }
    }
    perViewState?.blockClear();
  }

  function* singleViewPasses(cameras: SubCamera[], draws: Draw[]): Generator<Pass, undefined> {
    for (const [view, items] of itemsByView(draws, cameras.length).entries()) {
      if (items.length === 0) continue;
      const camera = cameras[view]!;
      to.setPass({ rectangle: cameras.length > 1 ? rectangleOf(camera) : undefined, target });
      perViewState?.enter(camera);
      yield { camera, items };
    }
  }

  function* batchPasses(index: number, cameras: SubCamera[]): Generator<Pass, undefined> {
    const ownRuns = runs[index]!;
    if (cameras.length === 1) return yield* singleViewPasses(cameras, ownRuns[0]!);
    const reference = to.loadCameras(index, cameras);
    const viewports = { rectangles: cameras.map(rectangleOf), isScissored: Boolean(perViewState) };
    for (const [at, draws] of ownRuns.entries()) {
      const { reason, item, views, isBatched } = draws[0]!;
      if (reason) {
        yield* singleViewPasses(cameras, draws);
        continue;
      }
      if (isBatched)
        cullTogether(
          reference,
          views.map((view) => cameras[view]!),
          item.object,
        );
      const pass: BroadcastPass = { reference, viewports, draws, at: 0 };
      perViewState?.enter();
      to.setPass(pass);
      yield { camera: reference, items: draws.map((draw) => draw.item) };
      if (!pass.isStopped) continue;
      // The rest of the batch is drawn view by view, so as not to exceed `maxPassCount`.
      draws[pass.at]!.reason = 'link-failed';
      return yield* singleViewPasses(cameras, draws.slice(pass.at).concat(...ownRuns.slice(at + 1)));
    }
  }

  function* passes(): Generator<Pass, undefined> {
    for (const [index, { cameras }] of batches.entries()) {
      to.setPass(undefined);
      perViewState?.clear(cameras);
      yield* batchPasses(index, cameras);
      to.setPass(undefined);
      perViewState?.enter();
      // An empty pass with the last camera leaves the viewport as three's own loop would.
      yield { camera: cameras.at(-1)!, items: [] };
    }
  }

  let maxPassCount = 0;
  for (const [index, { cameras }] of batches.entries()) {
    for (const run of runs[index]!) maxPassCount += run[0]?.reason ? cameras.length : 1;
    maxPassCount += cameras.length + 1;
  }
  return { transmissionPasses: transmissionPasses(), passes: passes(), maxPassCount };
}
