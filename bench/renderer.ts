import { loseContext } from './context.js';

export const rendererOf = (gl: WebGL2RenderingContext): string =>
  gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER) as string;

/** The package may yet reject the clip distances that the browser offers: see `describeClipDistances`. */
const withOffer = (gl: WebGL2RenderingContext): string =>
  `${rendererOf(gl)}, ${gl.getExtension('WEBGL_clip_cull_distance') ? 'with' : 'without'} clip distances`;

/** Names what draws, since the figures hold for that alone. Undefined without WebGL2. */
export function describeRenderer(describe = withOffer): string | undefined {
  const gl = document.createElement('canvas').getContext('webgl2');
  if (!gl || gl.isContextLost()) return undefined;
  const words = describe(gl);
  loseContext(gl);
  return words;
}

/** Whether that description is of a renderer that uses no GPU. */
export const runsOnCpu = (renderer: string): boolean =>
  /swiftshader|llvmpipe|softpipe|lavapipe|software|basic render/i.test(renderer);
