// Ways to draw many views without the package.
import { type DrawList, drawAll, drawAllInstanced, prepare, setCameras } from './draw-list.js';
import type { Shader, ShaderParts } from './programs.js';
import type { Cameras, Views } from './views.js';

export interface Technique {
  shader: Shader;
  submit: (list: DrawList, cameras: Cameras) => void;
  /** For one that does not draw to the canvas: copies the picture there, untimed, and lets `read` see it. */
  present?: (read: () => void) => void;
}

export function viewsOutermost(gl: WebGL2RenderingContext, { count, corners, width, height }: Views): Technique {
  return {
    shader: { cameras: 1, camera: '0' },
    submit(list, cameras) {
      for (let view = 0; view < count; view++) {
        gl.viewport(corners[view]!.x, corners[view]!.y, width, height);
        setCameras(gl, list, cameras.each[view]!);
        drawAll(gl, list);
      }
    },
  };
}

export function objectsOutermost(gl: WebGL2RenderingContext, { count, corners, width, height }: Views): Technique {
  return {
    // An index is cheaper to send than a matrix.
    shader: { header: 'uniform int view;', cameras: count, camera: 'view' },
    submit(list, cameras) {
      setCameras(gl, list, cameras.all);
      for (let index = 0; index < list.draws.length; index++) {
        const draw = list.draws[index]!;
        prepare(gl, list, draw);
        for (let view = 0; view < count; view++) {
          gl.viewport(corners[view]!.x, corners[view]!.y, width, height);
          gl.uniform1i(draw.program.view, view);
          gl.drawElements(gl.TRIANGLES, draw.indexCount, gl.UNSIGNED_SHORT, 0);
        }
      }
    },
  };
}

/** Each instance is a view. */
export function instanced(gl: WebGL2RenderingContext, shader: ShaderParts): Technique {
  return {
    shader,
    submit(list, cameras) {
      setCameras(gl, list, cameras.all);
      drawAllInstanced(gl, list, shader.cameras);
    },
  };
}

/** Adds the code that cuts primitives at their view's edges, and then runs `place`. */
export function cutToView(
  gl: WebGL2RenderingContext,
  { header = '', ...shader }: ShaderParts,
  place: string,
): ShaderParts {
  const clipping = gl.getExtension('WEBGL_clip_cull_distance') as { CLIP_DISTANCE0_WEBGL: number } | null;
  if (!clipping) {
    return {
      ...shader,
      header: `${header}\nout vec3 inView;`,
      vertex: `inView = gl_Position.xyw; ${place}`,
      fragmentHeader: 'in vec3 inView;',
      fragment: 'if (max(abs(inView.x), abs(inView.y)) > inView.z) discard;',
    };
  }
  const distances = ['+ gl_Position.x', '- gl_Position.x', '+ gl_Position.y', '- gl_Position.y'];
  for (const index of distances.keys()) gl.enable(clipping.CLIP_DISTANCE0_WEBGL + index);
  return {
    ...shader,
    header: `#extension GL_ANGLE_clip_cull_distance : require\n${header}`,
    vertex: distances.map((term, index) => `gl_ClipDistance[${index}] = gl_Position.w ${term};`).join('\n') + place,
  };
}

/** It knows that the views form a grid, so it looks nothing up. */
export function singlePass(gl: WebGL2RenderingContext, { count, columns, rows }: Views): Technique {
  const place = `
    const vec2 grid = vec2(${columns}, ${rows});
    vec2 cell = vec2(gl_InstanceID & ${columns - 1}, gl_InstanceID >> ${Math.log2(columns)});
    gl_Position.xy = (gl_Position.xy + gl_Position.w * (2.0 * cell + 1.0 - grid)) / grid;`;
  return instanced(gl, cutToView(gl, { cameras: count, camera: 'gl_InstanceID' }, place));
}

/** Draws into the layers of a texture. Undefined where the browser cannot do that for so many views. */
export function multiview(gl: WebGL2RenderingContext, { count, corners, width, height }: Views): Technique | undefined {
  const ovr = gl.getExtension('OVR_multiview2');
  if (!ovr || count > Math.min(4, gl.getParameter(ovr.MAX_VIEWS_OVR) as number)) return undefined;
  const [layered, oneLayer] = [gl.createFramebuffer(), gl.createFramebuffer()];
  const attach = (attachment: number, format: number): WebGLTexture => {
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture);
    gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, format, width, height, count);
    ovr.framebufferTextureMultiviewOVR(gl.DRAW_FRAMEBUFFER, attachment, texture, 0, 0, count);
    return texture;
  };
  const readLayer = (layer: number): void => {
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, oneLayer);
    gl.framebufferTextureLayer(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, colours, 0, layer);
  };
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, layered);
  const colours = attach(gl.COLOR_ATTACHMENT0, gl.RGBA8);
  attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24);
  readLayer(count - 1);
  gl.viewport(0, 0, width, height);
  return {
    shader: {
      header: `#extension GL_OVR_multiview2 : require\nlayout(num_views = ${count}) in;`,
      cameras: count,
      camera: 'gl_ViewID_OVR',
    },
    submit(list, cameras) {
      setCameras(gl, list, cameras.all);
      drawAll(gl, list);
    },
    present(read) {
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
      for (const [layer, { x, y }] of corners.entries()) {
        readLayer(layer);
        gl.blitFramebuffer(0, 0, width, height, x, y, x + width, y + height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
      }
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
      read();
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, oneLayer);
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, layered);
    },
  };
}
