import type { mat4 } from 'gl-matrix';
import { type ViewportArrayExtension, install } from 'webgl-viewport-array';
import { cubeCameras, maySee } from '../scene/cameras.js';
import { createNightPainter } from '../scene/night-painter.js';
import type { BoxedObject } from '../scene/objects.js';
import { createBrush } from '../scene/painter.js';
import { PLAIN_VERTEX, WORLD_POSITION } from '../scene/shaders.js';
import { NEAR, RANGE, lampAt, stoneCircle } from '../scene/stone-circle.js';
import { slider } from '../stage/page.js';
import { runStage } from '../stage/stage.js';

type DrawFaces = (objects: BoxedObject[], cameras: mat4[]) => void;

const SIZE = 512;
const FACES = [0, 1, 2, 3, 4, 5];
const DEPTH_ONLY = '#version 300 es\nvoid main() {}';
const VERTEX = `#version 300 es
#extension GL_OES_viewport_array : require
${WORLD_POSITION}
uniform mat4 cameras[6];
void main() { gl_Position = cameras[gl_ViewportIndex] * worldPosition(); }`;

function startOnePass(gl: WebGL2RenderingContext, ext: ViewportArrayExtension, cube: WebGLTexture): DrawFaces {
  const { program, setCameras, draw } = createBrush(gl, VERTEX, DEPTH_ONLY);
  // All six faces are attached, and viewport n draws to face n.
  ext.framebufferTexture(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, cube, 0);
  ext.viewportLayerArrayv(0, 6, FACES);
  return (objects, cameras) => {
    const frusta = cameras.flatMap((camera) => [...camera]);
    ext.viewportFrustumArrayv(0, 6, frusta);
    gl.useProgram(program);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    setCameras(cameras);
    ext.broadcast(FACES);
    for (const object of objects) if (ext.drawBounds(object.box)) draw(object);
    ext.broadcast(null);
  };
}

function startLoop(gl: WebGL2RenderingContext, cube: WebGLTexture): DrawFaces {
  const { program, setCameras, draw } = createBrush(gl, PLAIN_VERTEX, DEPTH_ONLY);
  return (objects, cameras) => {
    gl.useProgram(program);
    for (const [face, camera] of cameras.entries()) {
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_CUBE_MAP_POSITIVE_X + face, cube, 0);
      gl.clear(gl.DEPTH_BUFFER_BIT);
      setCameras([camera]);
      for (const object of objects) if (maySee(camera, object.box)) draw(object);
    }
  };
}

const lampHeight = slider('height');

runStage((gl, mode) => {
  // The package must see the cube map being allocated.
  const ext = mode === 'loop' ? null : install(gl, { strategy: mode });
  const cube = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_CUBE_MAP, cube);
  gl.texStorage2D(gl.TEXTURE_CUBE_MAP, 1, gl.DEPTH_COMPONENT24, SIZE, SIZE);
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  const drawFaces = ext ? startOnePass(gl, ext, cube) : startLoop(gl, cube);
  const paint = createNightPainter(gl, cube);

  return (frame) => {
    const lamp = lampAt(frame.seconds, lampHeight());
    const objects = stoneCircle(frame.seconds, lamp);
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.viewport(0, 0, SIZE, SIZE);
    drawFaces(objects, cubeCameras(lamp, NEAR, RANGE));
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    // From here on it is plain WebGL2, which reads the cube map through a samplerCubeShadow.
    paint(frame, objects, lamp);
  };
});
