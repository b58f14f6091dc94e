// Runs one technique on a context of its own.
import type { Technique } from './by-hand.js';
import type { Contender, Watch } from './contest.js';
import { checkNotLost, checkingLoss, createContext, loseContext } from './context.js';
import { createDrawList, setEmpty } from './draw-list.js';
import type { SceneObject } from './scenes.js';
import { CANVAS_SIZE, type Views } from './views.js';

/** `create` gives nothing where the browser lacks what the technique needs, and then neither does this. */
export function createStage<Name extends string>(
  name: Name,
  views: Views,
  objects: SceneObject[],
  create: (gl: WebGL2RenderingContext) => Technique | undefined,
  watch?: Watch,
): Contender<Name> | undefined {
  const canvas = Object.assign(document.createElement('canvas'), { width: CANVAS_SIZE, height: CANVAS_SIZE });
  const gl = createContext(canvas, { antialias: false, powerPreference: 'high-performance' });
  const dispose = (): void => loseContext(gl);
  watch?.(gl);
  const technique = checkingLoss(gl, () => create(gl));
  if (!technique) return void dispose();

  const pixel = new Uint8Array(4);
  const list = checkingLoss(gl, () => createDrawList(gl, objects, technique.shader));
  let pose: 0 | 1 = 0;
  const submit = (): void => {
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    technique.submit(list, views.poses[pose]);
    pose = pose ? 0 : 1;
  };
  gl.enable(gl.DEPTH_TEST);
  return {
    name,
    gl,
    submit,
    finish() {
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      checkNotLost(gl);
    },
    picture() {
      const pixels = new Uint8Array(4 * CANVAS_SIZE * CANVAS_SIZE);
      const read = (): void => gl.readPixels(0, 0, CANVAS_SIZE, CANVAS_SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      pose = 0;
      submit();
      if (technique.present) technique.present(read);
      else read();
      checkNotLost(gl);
      return pixels;
    },
    setEmpty: (isEmpty) => setEmpty(list, isEmpty),
    dispose,
  };
}
