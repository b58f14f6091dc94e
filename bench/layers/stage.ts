// Runs one shadow pass on a context of its own. Unlike `../stage.ts`, it spends no time on the canvas.
import type { Contender, Watch } from '../contest.js';
import { checkNotLost, checkingLoss, createContext, loseContext } from '../context.js';
import { createCameraBuffer, createDrawList, setEmpty } from '../draw-list.js';
import type { SceneObject } from '../scenes.js';
import type { Views } from '../views.js';
import { createDepthReader } from './depth-reader.js';
import type { ShadowPass } from './techniques.js';

export function createShadowStage<Name extends string>(
  name: Name,
  views: Views,
  objects: SceneObject[],
  create: (gl: WebGL2RenderingContext) => ShadowPass,
  watch?: Watch,
): Contender<Name> {
  const gl = createContext(undefined, { antialias: false, depth: false, powerPreference: 'high-performance' });
  watch?.(gl);
  const pass = checkingLoss(gl, () => create(gl));
  const list = checkingLoss(gl, () => createDrawList(gl, objects, pass.shader));
  const reader = checkingLoss(gl, () => createDepthReader(gl, pass.map, views));
  list.cameraBuffer = createCameraBuffer(gl, views.count);
  let pose: 0 | 1 = 0;
  const submit = (): void => {
    // The reader has used its own program since the last frame.
    list.bound.program = null;
    pass.submit(list, views.poses[pose]);
    pose = pose ? 0 : 1;
  };
  gl.enable(gl.DEPTH_TEST);
  return {
    name,
    gl,
    submit,
    finish() {
      reader.wait();
      checkNotLost(gl);
    },
    picture() {
      // The other pose comes first, so that a layer shows if it is not cleared, or not copied again.
      pose = 1;
      submit();
      submit();
      return checkingLoss(gl, reader.picture);
    },
    setEmpty: (isEmpty) => setEmpty(list, isEmpty),
    dispose: () => loseContext(gl),
  };
}
