// Finds out what the browser does with a wide point at a viewport's edge. Drivers differ, and no query tells.
import {
  BufferGeometry,
  Float32BufferAttribute,
  OrthographicCamera,
  Points,
  RawShaderMaterial,
  type WebGLRenderer,
  WebGLRenderTarget,
} from 'three';

export interface PointEdges {
  /** Otherwise a point spills over the edge, as in OpenGL and in the extension. */
  isCut: boolean;
  /** In pixels: how far outside the viewport the centre of a point that is cut may lie. */
  margin: number;
}

const SIZE = 16;
/** No clear colour is likely to be this. */
const INK = [255, 0, 51, 102];

export function probePointEdges(renderer: WebGLRenderer): PointEdges {
  // The viewport ends at x = 12. One point is half a pixel inside at y = 4, and one as far outside at y = 12.
  const target = new WebGLRenderTarget(SIZE, SIZE, { depthBuffer: false });
  target.viewport.set(4, 0, 8, SIZE);
  const centres = new Float32BufferAttribute([0.875, -0.5, 0, 1.125, 0.5, 0], 3);
  const geometry = new BufferGeometry().setAttribute('position', centres);
  const material = new RawShaderMaterial({
    vertexShader: 'attribute vec4 position; void main() { gl_Position = position; gl_PointSize = 6.0; }',
    fragmentShader: `void main() { gl_FragColor = vec4(${INK.join()}) / 255.0; }`,
  });
  const points = Object.assign(new Points(geometry, material), { frustumCulled: false });

  const before = [renderer.getRenderTarget(), renderer.getActiveCubeFace(), renderer.getActiveMipmapLevel()] as const;
  const { autoReset, render: counts } = renderer.info;
  const { calls, points: pointCount } = counts;
  const pixels = new Uint8Array(4 * SIZE * SIZE);
  try {
    renderer.info.autoReset = false;
    renderer.setRenderTarget(target);
    renderer.render(points, new OrthographicCamera());
    renderer.readRenderTargetPixels(target, 0, 0, SIZE, SIZE, pixels);
  } finally {
    renderer.info.autoReset = autoReset;
    Object.assign(counts, { calls, points: pointCount });
    renderer.setRenderTarget(...before);
    for (const each of [target, geometry, material]) each.dispose();
  }

  const isInked = (x: number, y: number): boolean =>
    INK.every((value, at) => pixels[4 * (y * SIZE + x) + at] === value);
  const gl = renderer.getContext();
  const widest = (gl.getParameter(gl.ALIASED_POINT_SIZE_RANGE) as Float32Array | null)?.[1] ?? 0;
  return { isCut: !isInked(13, 4), margin: isInked(10, 12) ? Math.ceil(widest / 2) : 0 };
}
