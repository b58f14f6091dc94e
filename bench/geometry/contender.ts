// One contender on a context of its own. Like `../contender.ts`, this bundle is loaded once for each.
import { install } from 'webgl-viewport-array/geometry';
import { type Technique, viewsOutermost } from '../by-hand.js';
import type { CreateContender } from '../contest.js';
import { drawAll, setCameras } from '../draw-list.js';
import type { Shader } from '../programs.js';
import { SCENES, type SceneObject } from '../scenes.js';
import { createStage } from '../stage.js';
import { type Views, createViews } from '../views.js';
import { byBroadcast, unused, withViewports } from '../with-package.js';
import type { GeometryCase, GeometryContenderName as Name } from './cases.js';
import { withFaceNormals } from './face-normals.js';
import { addFaceNormals, copyByInvocations, copyByLoop, readFaceNormals } from './shaders.js';

function asOnTheDesktop(gl: WebGL2RenderingContext, views: Views, shader: Shader): Technique {
  install(gl);
  return withViewports(gl, views, {}, () => ({
    shader,
    submit(list, cameras) {
      setCameras(gl, list, cameras.all);
      drawAll(gl, list);
    },
  }));
}

const TECHNIQUES: Record<Name, (gl: WebGL2RenderingContext, views: Views) => Technique> = {
  broadcast: byBroadcast,
  invocations: (gl, views) => asOnTheDesktop(gl, views, copyByInvocations(views.count)),
  loop: (gl, views) => asOnTheDesktop(gl, views, copyByLoop(views.count)),
  storedNormals: (gl, views) => ({ ...byBroadcast(gl, views), shader: readFaceNormals(views.count) }),
  faceNormals: (gl, views) => asOnTheDesktop(gl, views, addFaceNormals(views.count)),
  mainEntry: (gl, views) => viewsOutermost(unused(gl), views),
  geometryEntry(gl, views) {
    install(gl);
    return viewsOutermost(gl, views);
  },
  control: (gl, views) => viewsOutermost(unused(gl), views),
};

/** The tests give `objects`, as the scenes are too large for them. */
export const createContender: CreateContender<Name, GeometryCase & { objects?: SceneObject[] }> = (
  name,
  { scene, views: count, objects = SCENES[scene].create() },
  watch,
) => {
  const views = createViews(count);
  const prepared = name === 'storedNormals' ? withFaceNormals(objects) : objects;
  return createStage(name, views, prepared, (gl) => TECHNIQUES[name](gl, views), watch);
};
