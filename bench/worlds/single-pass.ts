// A single pass that culls, as an expert writes it without the package.
import { type Technique, cutToView } from '../by-hand.js';
import { type Draw, prepare, setCameras } from '../draw-list.js';
import { BLOCK_BINDINGS, type Program, type ShaderParts } from '../programs.js';
import { CANVAS_SIZE, type Views } from '../views.js';
import { Culler } from './culler.js';

/** The scale and offset of each viewport lie in a uniform block, so that no draw copies them. */
function uploadViewports(gl: WebGL2RenderingContext, { corners, width, height }: Views): void {
  const table = corners.flatMap(({ x, y }) => [
    width,
    height,
    2 * x + width - CANVAS_SIZE,
    2 * y + height - CANVAS_SIZE,
  ]);
  gl.bindBufferBase(gl.UNIFORM_BUFFER, BLOCK_BINDINGS.Viewports, gl.createBuffer());
  gl.bufferData(
    gl.UNIFORM_BUFFER,
    Float32Array.from(table, (pixels) => pixels / CANVAS_SIZE),
    gl.STATIC_DRAW,
  );
}

interface Instancer {
  shader: ShaderParts;
  drawTo: (draw: Draw, views: Uint8Array, length: number) => void;
}

/** Each instance is a view, whose number is a byte of a uniform. That list is sent only when it changes. */
function createInstancer(gl: WebGL2RenderingContext, views: Views): Instancer {
  const words = new Uint32Array(4 * Math.ceil(views.count / 16));
  const bytes = new Uint8Array(words.buffer);
  const header = `
    uniform Viewports { vec4 viewports[${views.count}]; };
    uniform uvec4 view[${words.length / 4}];
    int listed() { return int(view[gl_InstanceID >> 4][gl_InstanceID >> 2 & 3] >> 8 * (gl_InstanceID & 3) & 255u); }`;
  const place = `
    vec4 viewport = viewports[listed()];
    gl_Position.xy = gl_Position.xy * viewport.xy + gl_Position.w * viewport.zw;`;
  uploadViewports(gl, views);
  let holder: Program | undefined;
  return {
    shader: cutToView(gl, { header, cameras: views.count, camera: 'listed()' }, place),
    drawTo(draw, listed, length) {
      let isStale = draw.program !== holder;
      for (let at = 0; at < length; at++) {
        isStale ||= bytes[at] !== listed[at];
        bytes[at] = listed[at]!;
      }
      if (isStale) gl.uniform4uiv((holder = draw.program).view, words);
      gl.drawElementsInstanced(gl.TRIANGLES, draw.indexCount, gl.UNSIGNED_SHORT, 0, length);
    },
  };
}

/** One draw for each object, which is the least work for the CPU. */
export function culledSinglePass(gl: WebGL2RenderingContext, views: Views): Technique {
  const { shader, drawTo } = createInstancer(gl, views);
  const culler = new Culler(views.count);
  const seen = new Uint8Array(views.count);
  return {
    shader,
    submit(list, cameras) {
      setCameras(gl, list, cameras.all);
      culler.aim(cameras);
      for (let index = 0; index < list.draws.length; index++) {
        const draw = list.draws[index]!;
        const length = culler.list(draw.object.bounds!, seen);
        if (length === 0) continue;
        prepare(gl, list, draw);
        drawTo(draw, seen, length);
      }
    },
  };
}

/** A large object gets a draw and a scissor for each view, which saves rasterizing it outside that view. */
export function scissoredSinglePass(gl: WebGL2RenderingContext, views: Views): Technique {
  const { count, corners, width, height } = views;
  const { shader, drawTo } = createInstancer(gl, views);
  const culler = new Culler(count);
  const [seen, one] = [new Uint8Array(count), new Uint8Array(1)];
  return {
    shader,
    submit(list, cameras) {
      setCameras(gl, list, cameras.all);
      culler.aim(cameras);
      for (let index = 0; index < list.draws.length; index++) {
        const draw = list.draws[index]!;
        const length = culler.list(draw.object.bounds!, seen);
        if (length > 0) prepare(gl, list, draw);
        let small = 0;
        for (let at = 0; at < length; at++) {
          const view = seen[at]!;
          if (!culler.isLarge(view, draw.object.bounds!)) {
            seen[small++] = view;
            continue;
          }
          if (small === at) gl.enable(gl.SCISSOR_TEST);
          gl.scissor(corners[view]!.x, corners[view]!.y, width, height);
          one[0] = view;
          drawTo(draw, one, 1);
        }
        if (small < length) gl.disable(gl.SCISSOR_TEST);
        if (small > 0) drawTo(draw, seen, small);
      }
    },
  };
}
