// The layouts of a fragment shader.
import { bands } from '../charts.js';
import { use } from '../objects.js';
import { SIZE, scene } from '../scene.js';
import { COVER, drawCover } from '../sources.js';

const useCoordinates = (gl, layout) =>
  use(gl, {
    vertex: COVER,
    fragment: `
      layout(${layout}) in vec4 gl_FragCoord;
      out vec4 result;
      void main() { result = vec4(fract(gl_FragCoord.xy * 0.13), fract(gl_FragCoord.y) + 0.25, gl_FragCoord.z + 0.5); }`,
  });

scene('gl_FragCoord has each convention', (gl) => {
  const nextBand = bands(gl);
  for (const layout of ['origin_upper_left', 'pixel_center_integer', 'pixel_center_integer, origin_upper_left']) {
    useCoordinates(gl, layout);
    nextBand();
    drawCover(gl);
  }
});

scene('origin_upper_left counts from the top of whatever is drawn to', (gl) => {
  const allocate = (height) =>
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 32, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  const [flat, layered, renderbuffer] = [gl.createTexture(), gl.createTexture(), gl.createRenderbuffer()];
  gl.bindTexture(gl.TEXTURE_2D, flat);
  allocate(50);
  gl.bindTexture(gl.TEXTURE_2D_ARRAY, layered);
  gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 2, gl.RGBA8, 64, 71, 2);
  gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, 32, 41);
  const [framebuffer, point] = [gl.createFramebuffer(), [gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0]];
  useCoordinates(gl, 'origin_upper_left');
  gl.viewport(0, 0, 16, 20);
  [
    () => gl.framebufferTexture2D(...point, gl.TEXTURE_2D, flat, 0),
    () => allocate(77),
    () => [gl.generateMipmap(gl.TEXTURE_2D), gl.framebufferTexture2D(...point, gl.TEXTURE_2D, flat, 1)],
    () => {
      // Deleting the later image detaches it, and the call that is refused changes nothing.
      const depths = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, depths);
      gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT16, 16, 38);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, depths);
      gl.deleteRenderbuffer(depths);
      gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
      allocate(61);
      gl.generateMipmap(gl.TEXTURE_2D);
      allocate(2 ** 20);
      gl.getError();
    },
    () => gl.framebufferTextureLayer(...point, layered, 1, 1),
    () => gl.framebufferRenderbuffer(...point, gl.RENDERBUFFER, renderbuffer),
    () => gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, 32, 28),
  ].forEach((change, at) => {
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    if (at > 0) drawCover(gl);
    change();
    drawCover(gl);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
    gl.blitFramebuffer(0, 0, 16, 20, 20 * at, SIZE - 20, 20 * at + 16, SIZE, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  });
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  drawCover(gl);
});

scene('under early_fragment_tests, a depth that the shader writes has no effect', (gl) => {
  gl.enable(gl.DEPTH_TEST);
  gl.clear(gl.DEPTH_BUFFER_BIT);
  const draw = (layout, depth, colour) => {
    const fragment = `#version 420\n${layout} out vec4 result; void main() { gl_FragDepth = ${depth}; result = vec4(${colour}, 1); }`;
    use(gl, { vertex: COVER, fragment });
    drawCover(gl);
  };
  draw('layout(early_fragment_tests) in;', 0.1, '1, 0, 0');
  gl.viewport(0, 0, SIZE / 2, SIZE);
  draw('', 0.3, '0, 1, 0');
});
