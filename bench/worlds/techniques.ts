// Ways to draw a world that cull. All have the objects outermost.
import { type Technique, cutToView } from '../by-hand.js';
import { type Draw, prepare, setCameras } from '../draw-list.js';
import { CANVAS_SIZE, type Views } from '../views.js';
import { header, withViewports } from '../with-package.js';
import { Culler } from './culler.js';

const drawOnce = (gl: WebGL2RenderingContext, draw: Draw): void =>
  gl.drawElements(gl.TRIANGLES, draw.indexCount, gl.UNSIGNED_SHORT, 0);

/** An object that nobody sees may still be the one that binds the next ones' mesh. */
const switchesState = (draw: Draw): boolean => draw.switchesProgram || draw.switchesMesh || draw.switchesCulling;

export function culledLoop(gl: WebGL2RenderingContext, { count, corners, width, height }: Views): Technique {
  const culler = new Culler(count);
  return {
    shader: { header: 'uniform int view;', cameras: count, camera: 'view' },
    submit(list, cameras) {
      setCameras(gl, list, cameras.all);
      culler.aim(cameras);
      for (let index = 0; index < list.draws.length; index++) {
        const draw = list.draws[index]!;
        let isPrepared = switchesState(draw);
        if (isPrepared) prepare(gl, draw);
        for (let view = 0; view < count; view++) {
          if (!culler.sees(view, draw.object.bounds!)) continue;
          if (!isPrepared) prepare(gl, draw);
          isPrepared = true;
          gl.viewport(corners[view]!.x, corners[view]!.y, width, height);
          gl.uniform1i(draw.program.view, view);
          drawOnce(gl, draw);
        }
      }
    },
  };
}

/** Calls `drawTo` once for the views in which an object is small, and once for each in which it is large. */
function cullAndGroup(
  gl: WebGL2RenderingContext,
  count: number,
  drawTo: (draw: Draw, views: Uint8Array, isLarge: boolean) => void,
): Technique['submit'] {
  const culler = new Culler(count);
  const [small, large, one] = [new Uint8Array(count), new Uint8Array(count), new Uint8Array(1)];
  const firstSmall = Array.from({ length: count + 1 }, (_, length) => small.subarray(0, length));
  return (list, cameras) => {
    setCameras(gl, list, cameras.all);
    culler.aim(cameras);
    for (let index = 0; index < list.draws.length; index++) {
      const draw = list.draws[index]!;
      let smallCount = 0,
        largeCount = 0;
      for (let view = 0; view < count; view++) {
        if (!culler.sees(view, draw.object.bounds!)) continue;
        if (culler.isLarge(view, draw.object.bounds!)) large[largeCount++] = view;
        else small[smallCount++] = view;
      }
      if (smallCount + largeCount > 0 || switchesState(draw)) prepare(gl, draw);
      if (smallCount > 0) drawTo(draw, firstSmall[smallCount]!, false);
      for (let at = 0; at < largeCount; at++) {
        one[0] = large[at]!;
        drawTo(draw, one, true);
      }
    }
  };
}

/** Each instance is a view, whose number is a byte of a uniform. A large object gets a real scissor. */
export function culledSinglePass(
  gl: WebGL2RenderingContext,
  { count, columns, corners, width, height }: Views,
): Technique {
  const words = new Uint32Array(4 * Math.ceil(count / 16));
  const bytes = new Uint8Array(words.buffer);
  const listed = `
    uniform uvec4 view[${words.length / 4}];
    int listed() { return int(view[gl_InstanceID >> 4][gl_InstanceID >> 2 & 3] >> 8 * (gl_InstanceID & 3) & 255u); }`;
  const place = `
    const vec2 scale = vec2(${width}, ${height}) / ${CANVAS_SIZE}.0;
    vec2 cell = vec2(listed() % ${columns}, listed() / ${columns});
    gl_Position.xy = gl_Position.xy * scale + gl_Position.w * ((2.0 * cell + 1.0) * scale - 1.0);`;
  let isScissored = false;
  const setScissored = (wanted: boolean): void => {
    if (wanted && !isScissored) gl.enable(gl.SCISSOR_TEST);
    if (!wanted && isScissored) gl.disable(gl.SCISSOR_TEST);
    isScissored = wanted;
  };
  const submit = cullAndGroup(gl, count, (draw, views, isLarge) => {
    for (let at = 0; at < views.length; at++) bytes[at] = views[at]!;
    gl.uniform4uiv(draw.program.view, words, 0, 4 * Math.ceil(views.length / 16));
    setScissored(isLarge);
    if (isLarge) gl.scissor(corners[views[0]!]!.x, corners[views[0]!]!.y, width, height);
    gl.drawElementsInstanced(gl.TRIANGLES, draw.indexCount, gl.UNSIGNED_SHORT, 0, views.length);
  });
  return {
    shader: cutToView(gl, { header: listed, cameras: count, camera: 'listed()' }, place),
    submit(list, cameras) {
      submit(list, cameras);
      setScissored(false);
    },
  };
}

/** The application culls and groups as the hand-written pass does, so it can vouch for a single pass. */
export function byLists(gl: WebGL2RenderingContext, views: Views): Technique {
  return withViewports(gl, views, { strategy: 'single-pass' }, (ext) => {
    const submit = cullAndGroup(gl, views.count, (draw, listed) => {
      ext.broadcast(listed);
      drawOnce(gl, draw);
    });
    return {
      shader: { header, cameras: views.count, camera: 'gl_ViewportIndex' },
      submit(list, cameras) {
        submit(list, cameras);
        ext.broadcast(null);
      },
    };
  });
}

export function byBounds(gl: WebGL2RenderingContext, views: Views): Technique {
  const indices = [...views.corners.keys()];
  return withViewports(gl, views, {}, (ext) => ({
    shader: { header, cameras: views.count, camera: 'gl_ViewportIndex' },
    submit(list, cameras) {
      setCameras(gl, list, cameras.all);
      ext.viewportFrustumArrayv(0, views.count, cameras.all);
      ext.broadcast(indices);
      for (let index = 0; index < list.draws.length; index++) {
        const draw = list.draws[index]!;
        const isSeen = ext.drawBounds(draw.object.bounds!);
        if (isSeen || switchesState(draw)) prepare(gl, draw);
        if (isSeen) drawOnce(gl, draw);
      }
      ext.broadcast(null);
    },
  }));
}
