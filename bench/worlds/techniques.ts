// Ways to draw a world that cull.
import type { ViewportArrayExtension } from 'webgl-viewport-array';
import type { Technique } from '../by-hand.js';
import { type DrawList, drawOnce, prepare, setCameras } from '../draw-list.js';
import type { Views } from '../views.js';
import { header, withViewports } from '../with-package.js';
import { Culler } from './culler.js';

const LOOPED = { header: 'uniform int view;', camera: 'view' };

export function culledByObject(gl: WebGL2RenderingContext, { count, corners, width, height }: Views): Technique {
  const culler = new Culler(count);
  return {
    shader: { ...LOOPED, cameras: count },
    submit(list, cameras) {
      setCameras(gl, list, cameras.all);
      culler.aim(cameras);
      for (let index = 0; index < list.draws.length; index++) {
        const draw = list.draws[index]!;
        let isPrepared = false;
        for (let view = 0; view < count; view++) {
          if (!culler.sees(view, draw.object.bounds!)) continue;
          if (!isPrepared) prepare(gl, list, draw);
          isPrepared = true;
          gl.viewport(corners[view]!.x, corners[view]!.y, width, height);
          gl.uniform1i(draw.program.view, view);
          drawOnce(gl, draw);
        }
      }
    },
  };
}

export function culledByView(gl: WebGL2RenderingContext, { count, corners, width, height }: Views): Technique {
  const culler = new Culler(count);
  return {
    shader: { ...LOOPED, cameras: count },
    submit(list, cameras) {
      setCameras(gl, list, cameras.all);
      culler.aim(cameras);
      for (let view = 0; view < count; view++) {
        gl.viewport(corners[view]!.x, corners[view]!.y, width, height);
        let program;
        for (let index = 0; index < list.draws.length; index++) {
          const draw = list.draws[index]!;
          if (!culler.sees(view, draw.object.bounds!)) continue;
          prepare(gl, list, draw);
          if (draw.program !== program) gl.uniform1i((program = draw.program).view, view);
          drawOnce(gl, draw);
        }
      }
    },
  };
}

/** It asks for a single pass in every browser, and so does the work of the one by hand. */
export function byLists(gl: WebGL2RenderingContext, views: Views): Technique {
  const culler = new Culler(views.count);
  const seen = new Uint8Array(views.count);
  const firstSeen = Array.from({ length: views.count + 1 }, (_, length) => seen.subarray(0, length));
  return withViewports(gl, views, { strategy: 'single-pass' }, (ext) => ({
    shader: { header, cameras: views.count, camera: 'gl_ViewportIndex' },
    submit(list, cameras) {
      setCameras(gl, list, cameras.all);
      culler.aim(cameras);
      for (let index = 0; index < list.draws.length; index++) {
        const draw = list.draws[index]!;
        const length = culler.list(draw.object.bounds!, seen);
        if (length === 0) continue;
        ext.broadcast(firstSeen[length]!);
        prepare(gl, list, draw);
        drawOnce(gl, draw);
      }
      ext.broadcast(null);
    },
  }));
}

function drawWithinBounds(
  gl: WebGL2RenderingContext,
  ext: ViewportArrayExtension,
  list: DrawList,
  indices: number[],
  frusta: Float32Array,
): void {
  ext.viewportFrustumArrayv(0, indices.length, frusta);
  ext.broadcast(indices);
  for (let index = 0; index < list.draws.length; index++) {
    const draw = list.draws[index]!;
    if (!ext.drawBounds(draw.object.bounds!)) continue;
    prepare(gl, list, draw);
    drawOnce(gl, draw);
  }
  ext.broadcast(null);
}

export function byBounds(gl: WebGL2RenderingContext, views: Views): Technique {
  const indices = [...views.corners.keys()];
  return withViewports(gl, views, {}, (ext) => ({
    shader: { header, cameras: views.count, camera: 'gl_ViewportIndex' },
    submit(list, cameras) {
      setCameras(gl, list, cameras.all);
      drawWithinBounds(gl, ext, list, indices, cameras.all);
    },
  }));
}

/** As `byBounds`, with a shader that knows one camera. */
export function byViewportUniform(gl: WebGL2RenderingContext, views: Views): Technique {
  const indices = [...views.corners.keys()];
  return withViewports(gl, views, {}, (ext) => {
    ext.declareViewportUniform('cameras', gl.FLOAT_MAT4);
    return {
      shader: { cameras: 1 },
      submit(list, cameras) {
        ext.viewportUniformArrayv('cameras', 0, views.count, cameras.all);
        drawWithinBounds(gl, ext, list, indices, cameras.all);
      },
    };
  });
}
