// Times the geometry entry against ports by hand, and against the main entry.
import { checkPicture } from '../pictures.js';
import { type Effort, HEATS, type Samples, breathe, orderFor, runRounds } from '../rounds.js';
import { SCENES, type SceneName } from '../scenes.js';
import type { Contender } from '../stage.js';
import { COMPARISONS, type Comparison, type GeometryContenderName as Name } from './cases.js';
import type * as Bundle from './contender.js';
import type { Traffic } from './traffic.js';

export interface GeometryResult {
  title: string;
  /** The first is the base of the ratios. */
  rows: { name: Name; samples: Samples; traffic: Traffic }[];
}

type Report = (progress: string) => void;
type SamplesByScene = Partial<Record<SceneName, Partial<Record<Name, Samples>>>>;

const titleOf = ({ title }: Comparison, scene: SceneName): string => `${title}: ${SCENES[scene].title}`;

async function compare(bundle: URL, comparison: Comparison, effort: Effort, report: Report): Promise<SamplesByScene> {
  const samples: SamplesByScene = {};
  for (let heat = 0; heat < HEATS; heat++) {
    const contenders: Contender<Name>[] = [];
    try {
      for (const name of orderFor(heat, comparison.names)) {
        await breathe();
        const copy = (await import(`${bundle.href}?${name}-${heat}`)) as typeof Bundle;
        contenders.push(copy.createContender(name, comparison.views));
      }
      for (const scene of comparison.scenes) {
        const title = `${titleOf(comparison, scene)}, heat ${heat + 1}`;
        let expected: Uint8Array | undefined;
        for (const contender of contenders) {
          contender.load(SCENES[scene].create());
          const picture = contender.picture();
          checkPicture(`${title}: ${contender.name}`, picture, (expected ??= picture));
        }
        await runRounds(contenders, (samples[scene] ??= {}), effort, (step) => report(`${title}: ${step}`));
      }
    } finally {
      for (const contender of contenders) contender.dispose();
    }
  }
  return samples;
}

/** `bundle` is where `contender.ts` is served. The cases share the seconds of `effort`. */
export async function* measureGeometry(bundle: URL, effort: Effort, report: Report): AsyncGenerator<GeometryResult> {
  const { countFrame } = (await import(bundle.href)) as typeof Bundle;
  const seconds = effort.seconds / COMPARISONS.flatMap(({ scenes }) => scenes).length;
  for (const comparison of COMPARISONS) {
    const samples = await compare(bundle, comparison, { ...effort, seconds }, report);
    for (const scene of comparison.scenes) {
      const rows = comparison.names.map((name) => ({
        name,
        samples: samples[scene]![name]!,
        traffic: countFrame(name, comparison.views, SCENES[scene].create()),
      }));
      yield { title: titleOf(comparison, scene), rows };
    }
  }
}
