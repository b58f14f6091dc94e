// Draws the scene into four viewports, with one call for each object.
import { install } from 'webgl-viewport-array';
import { MESHES, type MeshName } from './meshes.js';
import { camerasAt, objectsAt } from './scene.js';

export const VIEWS = 4;

const VERTEX = `#version 300 es
#extension GL_OES_viewport_array : require
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
uniform mat4 cameras[${VIEWS}];
uniform mat4 model;
out vec3 worldNormal;
void main() {
  gl_ViewportIndex = gl_InstanceID;
  gl_Position = cameras[gl_InstanceID] * model * vec4(position, 1.0);
  worldNormal = mat3(model) * normal;
}`;

const FRAGMENT = `#version 300 es
precision highp float;
uniform vec3 colour;
in vec3 worldNormal;
out vec4 result;
void main() {
  float light = 0.5 + 0.5 * dot(normalize(worldNormal), normalize(vec3(0.5, 0.8, 0.6)));
  result = vec4(colour * (0.2 + 0.85 * light * light), 1.0);
}`;

function linkProgram(gl: WebGL2RenderingContext): WebGLProgram {
  const program = gl.createProgram();
  for (const [stage, source] of [
    [gl.VERTEX_SHADER, VERTEX],
    [gl.FRAGMENT_SHADER, FRAGMENT],
  ] as const) {
    const shader = gl.createShader(stage)!;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(`No link: ${gl.getProgramInfoLog(program)}`);
  return program;
}

type VertexRange = [first: number, count: number];

/** Puts all meshes into one buffer, and says where each lies. */
function uploadMeshes(gl: WebGL2RenderingContext): Record<MeshName, VertexRange> {
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(Object.values(MESHES).flat()), gl.STATIC_DRAW);
  for (const location of [0, 1]) {
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, 3, gl.FLOAT, false, 24, 12 * location);
  }
  const ranges: Record<string, VertexRange> = {};
  let first = 0;
  for (const [name, { length }] of Object.entries(MESHES)) {
    ranges[name] = [first, length / 6];
    first += length / 6;
  }
  return ranges;
}

/** Returns a function that draws a frame, and says how many draw calls it made. */
export function createRenderer(gl: WebGL2RenderingContext): (seconds: number) => number {
  const ext = install(gl);
  const program = linkProgram(gl);
  const ranges = uploadMeshes(gl);
  const cameras = gl.getUniformLocation(program, 'cameras');
  const model = gl.getUniformLocation(program, 'model');
  const colour = gl.getUniformLocation(program, 'colour');
  gl.useProgram(program);
  gl.enable(gl.DEPTH_TEST);
  gl.clearColor(0.08, 0.095, 0.13, 1);

  return (seconds) => {
    const [width, height] = [gl.drawingBufferWidth / 2, gl.drawingBufferHeight / 2];
    const corners = [
      [0, height],
      [width, height],
      [0, 0],
      [width, 0],
    ];
    ext.viewportArrayv(
      0,
      VIEWS,
      corners.flatMap((corner) => [...corner, width, height]),
    );
    gl.uniformMatrix4fv(cameras, false, camerasAt(seconds, width / height));
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);

    const objects = objectsAt(seconds);
    for (const object of objects) {
      gl.uniformMatrix4fv(model, false, object.model);
      gl.uniform3fv(colour, object.colour);
      gl.drawArraysInstanced(gl.TRIANGLES, ...ranges[object.mesh], VIEWS);
    }
    return objects.length;
  };
}
