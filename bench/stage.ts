// Runs one technique on a context of its own.
import type { Technique } from './by-hand.js';
import { type DrawList, createDrawList } from './draw-list.js';
import type { Timed } from './rounds.js';
import type { SceneObject } from './scenes.js';
import { type Tally, countCalls } from './tally.js';
import { CANVAS_SIZE, type Views } from './views.js';

const WARM_UP_MILLISECONDS = 300;

/** Undefined where the browser lacks what it needs. */
export type CreateTechnique = (gl: WebGL2RenderingContext) => Technique | undefined;

export interface Contender<Name> extends Timed<Name> {
  load: (objects: SceneObject[]) => void;
  /** Lets the JavaScript engine optimize a frame's calls, as in an application that has run for a while. */
  warmUp: (objects: SceneObject[]) => void;
  /** Draws a frame that is the same for all contenders. */
  picture: () => Uint8Array;
  dispose: () => void;
}

export function createStage<Name extends string>(
  name: Name,
  views: Views,
  create: CreateTechnique,
): Contender<Name> | undefined {
  const canvas = Object.assign(document.createElement('canvas'), { width: CANVAS_SIZE, height: CANVAS_SIZE });
  const gl = canvas.getContext('webgl2', { antialias: false, powerPreference: 'high-performance' });
  if (!gl) throw new Error('The benchmark needs WebGL2, which this browser lacks or has turned off.');
  const dispose = (): void => gl.getExtension('WEBGL_lose_context')?.loseContext();
  const technique = create(gl);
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
  const load = (objects: SceneObject[]): void => void (list = createDrawList(gl, objects, technique.shader));
  gl.enable(gl.DEPTH_TEST);
  return {
    name,
    load,
    warmUp(objects) {
      load(objects);
      for (const draw of list.draws) draw.indexCount = 0;
      for (const end = performance.now() + WARM_UP_MILLISECONDS; performance.now() < end; finish()) submit();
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

/** What a steady frame sends to the browser. The counting would slow it, so it has a context that is never timed. */
export function countsOf<Counts>(
  views: Views,
  create: CreateTechnique,
  objects: SceneObject[],
  count: (gl: WebGL2RenderingContext) => () => Counts,
): Counts | undefined {
  let take: (() => Counts) | undefined;
  const stage = createStage('the tally', views, (gl) => {
    take = count(gl);
    return create(gl);
  });
  if (!stage || !take) return undefined;
  stage.load(objects);
  stage.submit();
  take();
  stage.submit();
  stage.dispose();
  return take();
}

export const tallyOf = (views: Views, create: CreateTechnique, objects: SceneObject[]): Tally | undefined =>
  countsOf(views, create, objects, countCalls);
