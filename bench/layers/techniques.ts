// Ways to fill a shadow map. Each frame binds a framebuffer, clears it, draws, and unbinds it.
import { type ViewportArrayExtension, install } from 'webgl-viewport-array';
import { install as installGeometry } from 'webgl-viewport-array/geometry';
import type { Technique } from '../by-hand.js';
import { drawAll, drawOnce, prepare, setCameras } from '../draw-list.js';
import type { ShaderParts } from '../programs.js';
import type { Views } from '../views.js';
import { Culler } from '../worlds/culler.js';
import { byBounds } from '../worlds/techniques.js';
import type { Light } from './lights.js';
import { copyToLayers, depthOnly } from './shaders.js';
import { type ShadowMap, createShadowMap } from './shadow-map.js';

export interface ShadowPass extends Technique {
  map: ShadowMap;
}

function createFramebuffer(gl: WebGL2RenderingContext, attach: () => void): WebGLFramebuffer {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  attach();
  const status = gl.checkFramebufferStatus(gl.FRAMEBUFFER);
  if (status !== gl.FRAMEBUFFER_COMPLETE) throw new Error(`A framebuffer has the status 0x${status.toString(16)}`);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  return framebuffer;
}

/** Fills all of the map through one framebuffer. */
function inOnePass(
  gl: WebGL2RenderingContext,
  map: ShadowMap,
  attach: () => void,
  { shader, submit }: Technique,
): ShadowPass {
  const framebuffer = createFramebuffer(gl, attach);
  return {
    map,
    shader,
    submit(list, cameras) {
      gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
      gl.clear(gl.DEPTH_BUFFER_BIT);
      submit(list, cameras);
      gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    },
  };
}

function toLayers(gl: WebGL2RenderingContext, ext: ViewportArrayExtension, light: Light, draw: Technique): ShadowPass {
  const map = createShadowMap(gl, light, light.kind);
  return inOnePass(gl, map, () => ext.framebufferTexture(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, map.texture, 0), draw);
}

/** `create` is one of the worlds' techniques. */
export function toAtlas(
  gl: WebGL2RenderingContext,
  light: Light,
  create: (gl: WebGL2RenderingContext, views: Views) => Technique,
): ShadowPass {
  const { shader, submit } = create(gl, light.views);
  const map = createShadowMap(gl, light, 'atlas');
  const attach = (): void =>
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, map.texture, 0);
  return inOnePass(gl, map, attach, { shader: depthOnly(shader as ShaderParts), submit });
}

/** It makes the calls of `byBounds` in an atlas, but each viewport is the whole of a layer. */
export function byBoundsToLayers(gl: WebGL2RenderingContext, light: Light): ShadowPass {
  const { count, corners } = light.views;
  const { shader, submit } = byBounds(gl, { ...light.views, corners: corners.map(() => ({ x: 0, y: 0 })) });
  const ext = install(gl);
  const layers = [...corners.keys()];
  return toLayers(gl, ext, light, {
    shader: depthOnly(shader as ShaderParts),
    submit(list, cameras) {
      ext.viewportLayerArrayv(0, count, layers);
      submit(list, cameras);
    },
  });
}

export function byGeometryShader(gl: WebGL2RenderingContext, light: Light): ShadowPass {
  const { count, width, height } = light.views;
  return toLayers(gl, installGeometry(gl), light, {
    shader: copyToLayers(count),
    submit(list, cameras) {
      gl.viewport(0, 0, width, height);
      setCameras(gl, list, cameras.all);
      drawAll(gl, list);
    },
  });
}

/** Without the package. Each layer has a framebuffer of its own, so no frame changes an attachment. */
export function culledPasses(gl: WebGL2RenderingContext, light: Light): ShadowPass {
  const { count, width, height } = light.views;
  const map = createShadowMap(gl, light, light.kind);
  const attach = (layer: number): void =>
    map.kind === 'cube'
      ? gl.framebufferTexture2D(
          gl.FRAMEBUFFER,
          gl.DEPTH_ATTACHMENT,
          gl.TEXTURE_CUBE_MAP_POSITIVE_X + layer,
          map.texture,
          0,
        )
      : gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, map.texture, 0, layer);
  const framebuffers = Array.from({ length: count }, (_, layer) => createFramebuffer(gl, () => attach(layer)));
  const culler = new Culler(count);
  return {
    map,
    shader: depthOnly({ header: 'uniform int view;', cameras: count, camera: 'view' }),
    submit(list, cameras) {
      gl.viewport(0, 0, width, height);
      setCameras(gl, list, cameras.all);
      culler.aim(cameras);
      for (let layer = 0; layer < count; layer++) {
        gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffers[layer]!);
        gl.clear(gl.DEPTH_BUFFER_BIT);
        let program;
        for (let index = 0; index < list.draws.length; index++) {
          const draw = list.draws[index]!;
          if (!culler.sees(layer, draw.object.bounds!)) continue;
          prepare(gl, list, draw);
          if (draw.program !== program) gl.uniform1i((program = draw.program).view, layer);
          drawOnce(gl, draw);
        }
      }
      gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    },
  };
}
