// A user's drawing code. Each result is the colours at the centres of two views.

export function readViews(gl) {
  return [75, 225].map((x) => {
    const pixel = new Uint8Array(4);
    gl.readPixels(x, 75, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    return pixel.join();
  });
}

export const createContext = () => document.createElement('canvas').getContext('webgl2');

export function drawViews(gl, ext) {
  const program = gl.createProgram();
  for (const [stage, code] of [
    [gl.VERTEX_SHADER, 'void main() { gl_Position = vec4(gl_VertexID - 1, gl_VertexID == 1 ? 1 : -1, 0, 1); }'],
    [gl.FRAGMENT_SHADER, 'out lowp vec4 colour; void main() { colour = vec4(gl_ViewportIndex, 1, 0, 1); }'],
  ]) {
    const shader = gl.createShader(stage);
    gl.shaderSource(shader, `#version 300 es\n#extension GL_OES_viewport_array : require\n${code}`);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  ext.viewportArrayv(0, 2, [0, 0, 150, 150, 150, 0, 150, 150]);
  ext.broadcast([0, 1]);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  return readViews(gl);
}
