const GEOMETRY_SHADER = 0x8dd9;

/** Throws the logs of a program that does not link. A `geometry` shader needs the entry of that name. */
export function link(gl: WebGL2RenderingContext, vertex: string, fragment: string, geometry?: string): WebGLProgram {
  const program = gl.createProgram();
  const attach = (stage: number, source: string): WebGLShader => {
    const shader = gl.createShader(stage)!;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    return shader;
  };
  const shaders = [attach(gl.VERTEX_SHADER, vertex), attach(gl.FRAGMENT_SHADER, fragment)];
  if (geometry) shaders.push(attach(GEOMETRY_SHADER, geometry));
  gl.linkProgram(program);
  if (gl.getProgramParameter(program, gl.LINK_STATUS)) return program;
  const logs = [gl.getProgramInfoLog(program), ...shaders.map((shader) => gl.getShaderInfoLog(shader))];
  throw new Error(`No link: ${logs.filter(Boolean).join('\n')}`);
}
