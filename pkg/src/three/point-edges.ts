// Finds out what the browser does with a wide point at a viewport's edge. Drivers differ, and no query tells.
import {
  BufferGeometry,
  Float32BufferAttribute,
  OrthographicCamera,
  Points,
  RawShaderMaterial,
  type WebGLRenderer,
} from 'three';
import { OFFSCREEN_SIZE as SIZE, renderOffscreen } from './offscreen.js';

export interface PointEdges {
  /** Otherwise a point spills over the edge, as in OpenGL and in the extension. */
  isCut: boolean;
  /** In pixels: how far outside the viewport the centre of a point that is cut may lie. */
  margin: number;
}

/** No clear colour is likely to be this. */
const INK = [255, 0, 51, 102];

export function probePointEdges(renderer: WebGLRenderer): PointEdges {
  // The viewport ends at x = 12. One point is half a pixel inside at y = 4, and one as far outside at y = 12.
  const centres = new Float32BufferAttribute([0.875, -0.5, 0, 1.125, 0.5, 0], 3);
  const geometry = new BufferGeometry().setAttribute('position', centres);
  const material = new RawShaderMaterial({
    vertexShader: 'attribute vec4 position; void main() { gl_Position = position; gl_PointSize = 6.0; }',
    fragmentShader: `void main() { gl_FragColor = vec4(${INK.join()}) / 255.0; }`,
  });
  const points = Object.assign(new Points(geometry, material), { frustumCulled: false });

  const { pixels } = renderOffscreen(renderer, (target) => {
    target.viewport.set(4, 0, 8, SIZE);
    renderer.setRenderTarget(target);
    renderer.render(points, new OrthographicCamera());
  });
  geometry.dispose();
  material.dispose();

  const isInked = (x: number, y: number): boolean =>
    INK.every((value, at) => pixels[4 * (y * SIZE + x) + at] === value);
  const gl = renderer.getContext();
  const widest = (gl.getParameter(gl.ALIASED_POINT_SIZE_RANGE) as Float32Array | null)?.[1] ?? 0;
  const isCut = !isInked(13, 4);
  return { isCut, margin: isCut && isInked(10, 12) ? Math.ceil(widest / 2) : 0 };
}
