export const rendererOf = (gl: WebGL2RenderingContext): string =>
  gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER) as string;

/** Names what draws, since the figures hold for that alone. Undefined without WebGL2. */
export function describeRenderer(): string | undefined {
  const gl = document.createElement('canvas').getContext('webgl2');
  if (!gl) return undefined;
  const name = rendererOf(gl);
  const clipDistances = gl.getExtension('WEBGL_clip_cull_distance') ? 'with' : 'without';
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return `${name}, ${clipDistances} clip distances`;
}

/** Whether that description is of a renderer that uses no GPU. */
export const runsOnCpu = (renderer: string): boolean =>
  /swiftshader|llvmpipe|softpipe|lavapipe|software|basic render/i.test(renderer);
