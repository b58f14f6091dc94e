// What is compared with what, and in which scenes.
import type { Contest } from '../contest.js';
import { SCENES, type SceneName } from '../scenes.js';

export const GEOMETRY_CONTENDERS = {
  broadcast: 'Port by hand to a broadcast',
  invocations: 'Geometry shader, by invocations',
  loop: 'Geometry shader, by a loop',
  storedNormals: 'Port by hand, with stored normals',
  faceNormals: 'Geometry shader',
  mainEntry: 'Main entry',
  geometryEntry: 'Geometry entry',
  control: 'Control: the main entry again',
};

export type GeometryContenderName = keyof typeof GEOMETRY_CONTENDERS;

export interface Comparison {
  title: string;
  views: number;
  scenes: SceneName[];
  /** The first is the base of the ratios. */
  names: GeometryContenderName[];
}

export const COMPARISONS: Comparison[] = [
  {
    title: 'Copying triangles to 16 views',
    views: 16,
    scenes: ['small', 'heavy'],
    names: ['broadcast', 'invocations', 'loop'],
  },
  {
    title: 'Adding face normals in 16 views',
    views: 16,
    scenes: ['small', 'heavy'],
    names: ['storedNormals', 'faceNormals'],
  },
  {
    title: 'No geometry shader, one view',
    views: 1,
    scenes: ['switching'],
    names: ['mainEntry', 'geometryEntry', 'control'],
  },
];

export interface GeometryCase {
  scene: SceneName;
  views: number;
}

/** `bundle` is where `contender.ts` is served. */
export const geometryContests = (bundle: URL): Contest<GeometryContenderName, GeometryCase>[] =>
  COMPARISONS.flatMap(({ title, views, scenes, names }) =>
    scenes.map((scene) => ({
      title: `${title}: ${SCENES[scene].title}`,
      chosen: { scene, views },
      names,
      bundle,
      warmUpMilliseconds: 300,
    })),
  );
