// Finds out what the browser does with a wide point at a viewport's edge, as no query tells. This is
// `Workaround::MatchPointEdgesOfThree`, in `src/workarounds`.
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
  /** Whether a point is clipped to the viewport. If not, it spills over the edge, as in OpenGL and in the extension. */
  isClipped: boolean;
  /** How many pixels outside the viewport the centre of a clipped point may lie, with the point still drawn. */
  margin: number;
}

/** No clear colour is likely to be this. */
const POINT_COLOUR = [255, 0, 51, 102];

export function probePointEdges(renderer: WebGLRenderer): PointEdges {
  // The viewport ends at x = 12. One point is half a pixel inside at y = 4, and one as far outside at y = 12.
  const centres = new Float32BufferAttribute([0.875, -0.5, 0, 1.125, 0.5, 0], 3);
  const geometry = new BufferGeometry().setAttribute('position', centres);
  const material = new RawShaderMaterial({
    vertexShader: 'attribute vec4 position; void main() { gl_Position = position; gl_PointSize = 6.0; }',
    fragmentShader: `void main() { gl_FragColor = vec4(${POINT_COLOUR.join()}) / 255.0; }`,
  });
  const points = Object.assign(new Points(geometry, material), { frustumCulled: false });

  const { pixels } = renderOffscreen(renderer, (target) => {
    target.viewport.set(4, 0, 8, SIZE);
    renderer.setRenderTarget(target);
    renderer.render(points, new OrthographicCamera());
  });
  geometry.dispose();
  material.dispose();

  const isCovered = (x: number, y: number): boolean =>
    POINT_COLOUR.every((value, at) => pixels[4 * (y * SIZE + x) + at] === value);
  const gl = renderer.getContext();
  const widest = (gl.getParameter(gl.ALIASED_POINT_SIZE_RANGE) as Float32Array | null)?.[1] ?? 0;
  const isClipped = !isCovered(13, 4);
  return { isClipped, margin: isClipped && isCovered(10, 12) ? Math.ceil(widest / 2) : 0 };
}
