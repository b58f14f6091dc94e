// Whether the package has clip distances to cut with.
import { install } from 'webgl-viewport-array';
import { checkingLoss, createContext, loseContext } from './context.js';
import { link } from './link.js';

/** Makes the browser look like one without clip distances. */
export function hideClipDistances(): void {
  const prototype: { getExtension: (name: string) => unknown } = WebGL2RenderingContext.prototype;
  const { getExtension } = prototype;
  prototype.getExtension = function (...args) {
    return args[0] === 'WEBGL_clip_cull_distance' ? null : getExtension.apply(this, args);
  };
}

const VERTEX = '#version 300 es\nvoid main() { gl_Position = vec4(gl_VertexID & 1, gl_VertexID >> 1, 0, 1); }';
const FRAGMENT = '#version 300 es\nout lowp vec4 colour;\nvoid main() { colour = vec4(1); }';

/**
 * A browser may offer clip distances that fail the package's probe, so this asks the package: without them, it replays
 * a broadcast that has no bounds. That warms the package up, so it must follow `measureStartup`.
 */
export function describeClipDistances(): string {
  const gl = createContext();
  const words = checkingLoss(gl, () => {
    if (!gl.getExtension('WEBGL_clip_cull_distance')) return 'without clip distances';
    const ext = install(gl);
    ext.viewportArrayv(0, 2, [0, 0, 8, 8, 8, 0, 8, 8]);
    ext.broadcast([0, 1]);
    gl.useProgram(link(gl, VERTEX, FRAGMENT));
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    const isRejected = 'no-clip-distances' in ext.getStatistics().replayed;
    return isRejected ? 'whose clip distances the package has rejected' : 'with clip distances';
  });
  loseContext(gl);
  return words;
}
