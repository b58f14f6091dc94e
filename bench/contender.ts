// One contender on a context of its own.
//
// This is a bundle of its own, loaded once for each contender. Shared code would see many kinds of context, and the
// JavaScript engine would optimize it worse than an application's.
import { type Technique, multiview, objectsOutermost, singlePass, viewsOutermost } from './by-hand.js';
import { type DrawList, createDrawList } from './draw-list.js';
import type { ContenderName } from './names.js';
import type { Timed } from './rounds.js';
import { SCENES, type SceneName } from './scenes.js';
import { CANVAS_SIZE, type Views, createViews } from './views.js';
import { byBroadcast, byIndex, byTransforms, unused } from './with-package.js';

const TECHNIQUES: Record<ContenderName, (gl: WebGL2RenderingContext, views: Views) => Technique | undefined> = {
  viewsLoop: viewsOutermost,
  objectsLoop: objectsOutermost,
  singlePass,
  multiview,
  index: byIndex,
  broadcast: byBroadcast,
  transforms: byTransforms,
  replay: (gl, views) => byBroadcast(gl, views, { strategy: 'replay' }),
  unusedViewsLoop: (gl, views) => viewsOutermost(unused(gl), views),
  unusedObjectsLoop: (gl, views) => objectsOutermost(unused(gl), views),
  control: singlePass,
};

const WARM_UP_MILLISECONDS = 300;

export interface Contender extends Timed<ContenderName> {
  load: (scene: SceneName) => void;
  /** Draws a frame that is the same for all contenders. */
  picture: () => Uint8Array;
  dispose: () => void;
}

/** Lets the JavaScript engine optimize a frame's calls, as in an application that has run for a while. */
function warmUp(gl: WebGL2RenderingContext, technique: Technique, views: Views, finish: () => void): void {
  const list = createDrawList(gl, SCENES.switching.create().slice(0, 100), technique.shader);
  for (const draw of list.draws) draw.indexCount = 0;
  for (const end = performance.now() + WARM_UP_MILLISECONDS; performance.now() < end; finish()) {
    technique.submit(list, views.poses[0]);
  }
}

/** Undefined where the browser lacks what it needs. */
export function createContender(name: ContenderName, viewCount: number): Contender | undefined {
  const canvas = Object.assign(document.createElement('canvas'), { width: CANVAS_SIZE, height: CANVAS_SIZE });
  const gl = canvas.getContext('webgl2', { antialias: false, powerPreference: 'high-performance' });
  if (!gl) throw new Error('The benchmark needs WebGL2, which this browser lacks or has turned off.');
  const dispose = (): void => gl.getExtension('WEBGL_lose_context')?.loseContext();
  const views = createViews(viewCount);
  const technique = TECHNIQUES[name](gl, views);
  if (!technique) return void dispose();

  const pixel = new Uint8Array(4);
  let list: DrawList = { programs: [], draws: [] };
  let pose: 0 | 1 = 0;
  const submit = (): void => {
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    technique.submit(list, views.poses[pose]);
    pose = pose ? 0 : 1;
  };
  const finish = (): void => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  warmUp(gl, technique, views, finish);
  gl.enable(gl.DEPTH_TEST);
  return {
    name,
    load(scene) {
      list = createDrawList(gl, SCENES[scene].create(), technique.shader);
    },
    submit,
    finish,
    picture() {
      const pixels = new Uint8Array(4 * CANVAS_SIZE * CANVAS_SIZE);
      const read = (): void => gl.readPixels(0, 0, CANVAS_SIZE, CANVAS_SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      pose = 0;
      submit();
      if (technique.present) technique.present(read);
      else read();
      const error = gl.getError();
      if (error) throw new Error(`${name} raised the GL error 0x${error.toString(16)}`);
      return pixels;
    },
    dispose,
  };
}
