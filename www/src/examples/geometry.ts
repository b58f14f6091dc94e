import { mat4 } from 'gl-matrix';
import { install } from 'webgl-viewport-array/geometry';
import { upload } from '../../../bench/meshes.js';
import { orbit, orthographic, perspective } from '../scene/cameras.js';
import { KNOT } from '../scene/knot.js';
import { grid } from '../stage/grid.js';
import { slider } from '../stage/page.js';
import { runStage } from '../stage/stage.js';
import FRAGMENT from './geometry.frag';
import GEOMETRY from './geometry.geom';
import VERTEX from './geometry.vert';

const normalLength = slider('normalLength');
const wireWidth = slider('wireWidth');
const explode = slider('explode');

runStage((gl) => {
  const ext = install(gl);
  const program = gl.createProgram();
  const attach = (stage: number, source: string): void => {
    const shader = gl.createShader(stage)!;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  };
  attach(gl.VERTEX_SHADER, VERTEX);
  attach(ext.GEOMETRY_SHADER, GEOMETRY);
  attach(gl.FRAGMENT_SHADER, FRAGMENT);
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(`No link: ${gl.getProgramInfoLog(program)}`);
  const uniform = (name: string): WebGLUniformLocation | null => gl.getUniformLocation(program, name);

  upload(gl, KNOT);
  gl.useProgram(program);
  gl.enable(gl.DEPTH_TEST);
  gl.clearColor(0.07, 0.085, 0.13, 1);

  return (frame) => {
    const { cells, aspect } = grid(frame, 2, 2);
    const [, , width, height] = cells[0]!;
    // Lines are thinner in small views.
    const scale = Math.min(devicePixelRatio, width / 300);
    const cameras = [
      ...orthographic([0, 0, 10], 2.6, aspect),
      ...orthographic([10, 0, 0], 2.6, aspect),
      ...orthographic([0, 10, 0], 2.6, aspect),
      ...perspective(orbit(0.5, 7.2, 3), [0, 0, 0], aspect),
    ];
    ext.viewportArrayv(0, 4, cells.flat());
    gl.uniformMatrix4fv(uniform('cameras'), false, cameras);
    gl.uniformMatrix4fv(uniform('model'), false, mat4.fromYRotation(mat4.create(), frame.seconds / 5));
    gl.uniform2f(uniform('pixel'), (2 * scale) / width, (2 * scale) / height);
    gl.uniform1f(uniform('normalLength'), normalLength());
    gl.uniform1f(uniform('wireWidth'), wireWidth() * scale);
    gl.uniform1f(uniform('explode'), explode());
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.drawElements(gl.TRIANGLES, KNOT.indices.length, gl.UNSIGNED_SHORT, 0);
  };
});
