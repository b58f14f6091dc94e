// Ways to draw many views with the package. Each sets its viewports in every frame, as applications do.
import { type InstallOptions, type ViewportArrayExtension, cameraTransforms, install } from 'webgl-viewport-array';
import { type Technique, instanced } from './by-hand.js';
import { drawAll, setCameras } from './draw-list.js';
import type { Views } from './views.js';

export const header = '#extension GL_OES_viewport_array : require';

export function withViewports(
  gl: WebGL2RenderingContext,
  { count, corners, width, height }: Views,
  options: InstallOptions,
  create: (ext: ViewportArrayExtension) => Technique,
): Technique {
  const ext = install(gl, { ...options, maxViewports: Math.max(16, count) });
  const areas = new Float32Array(corners.flatMap(({ x, y }) => [x, y, width, height]));
  const { shader, submit } = create(ext);
  return {
    shader,
    submit(list, cameras) {
      ext.viewportArrayv(0, count, areas);
      submit(list, cameras);
    },
  };
}

export function byIndex(gl: WebGL2RenderingContext, views: Views): Technique {
  const shader = { header, cameras: views.count, camera: 'gl_InstanceID', vertex: 'gl_ViewportIndex = gl_InstanceID;' };
  return withViewports(gl, views, {}, () => instanced(gl, shader));
}

export function byBroadcast(gl: WebGL2RenderingContext, views: Views, options: InstallOptions = {}): Technique {
  const indices = [...views.corners.keys()];
  return withViewports(gl, views, options, (ext) => ({
    shader: { header, cameras: views.count, camera: 'gl_ViewportIndex' },
    submit(list, cameras) {
      setCameras(gl, list, cameras.all);
      ext.broadcast(indices);
      drawAll(gl, list);
      ext.broadcast(null);
    },
  }));
}

export function byTransforms(gl: WebGL2RenderingContext, views: Views): Technique {
  const indices = [...views.corners.keys()];
  return withViewports(gl, views, { strategy: 'single-pass' }, (ext) => ({
    shader: { cameras: 1, camera: '0' },
    submit(list, { each }) {
      setCameras(gl, list, each[0]!);
      ext.viewportTransformArrayv(0, views.count, cameraTransforms(each[0]!, each));
      ext.broadcast(indices);
      drawAll(gl, list);
      ext.broadcast(null);
    },
  }));
}

export function unused(gl: WebGL2RenderingContext): WebGL2RenderingContext {
  install(gl);
  return gl;
}
