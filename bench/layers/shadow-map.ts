// The depth texture that a contender fills.
import type { Light } from './lights.js';

export interface ShadowMap {
  kind: Light['kind'] | 'atlas';
  texture: WebGLTexture;
}

/** It stays bound to the first texture unit. */
export function createShadowMap(gl: WebGL2RenderingContext, { views }: Light, kind: ShadowMap['kind']): ShadowMap {
  const { count, columns, rows, width, height } = views;
  const target = { atlas: gl.TEXTURE_2D, cube: gl.TEXTURE_CUBE_MAP, array: gl.TEXTURE_2D_ARRAY }[kind];
  const texture = gl.createTexture();
  gl.bindTexture(target, texture);
  if (kind === 'atlas') gl.texStorage2D(target, 1, gl.DEPTH_COMPONENT24, columns * width, rows * height);
  else if (kind === 'cube') gl.texStorage2D(target, 1, gl.DEPTH_COMPONENT24, width, height);
  else gl.texStorage3D(target, 1, gl.DEPTH_COMPONENT24, width, height, count);
  gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  return { kind, texture };
}
