// Names that WebGL reserves, or keeps in one scope.
import { CELL, labels } from '../charts.js';
import { buffer, times, use } from '../objects.js';
import { scene } from '../scene.js';

const LONG = 'n'.repeat(1024);

scene('a name may be one that WebGL reserves, or that another stage uses otherwise', (gl) => {
  const sources = {
    vertex: `#version 330
      struct Settings { int sample; };
      uniform Settings early, webgl_more[2];
      in float sample, patch__size, level;
      flat out int tag;
      void main() {
        int ${LONG} = early.sample + webgl_more[1].sample;
        tag = ${LONG} + int(sample + patch__size + level);
      }`,
    geometry: `#version 330
      layout(points) in;
      layout(triangle_strip, max_vertices = 12) out;
      struct Settings { float unused; int a__b; };
      uniform Settings late;
      uniform int level, resource = 11, ${LONG.slice(24)};
      layout(std140) uniform patch { int subroutine; } block;
      layout(std140) uniform result { int min; };
      flat in int tag[];
      ${CELL}
      void main() {
        cell(gl_PrimitiveIDIn, 0, 3, paint(tag[0]));
        cell(gl_PrimitiveIDIn, 1, 3, paint(late.a__b + level + resource + ${LONG.slice(24)}));
        cell(gl_PrimitiveIDIn, 2, 3, paint(block.subroutine + 2 * min));
      }`,
    fragment: `#version 330
      uniform float sample__rate;
      in vec4 colour;
      out vec4 level;
      void main() { level = min(colour, sample__rate); }`,
  };
  const { program, at } = use(gl, sources, (program) => gl.bindAttribLocation(program, 0, 'patch__size'));
  labels(gl, 32);
  ['sample', 'level'].forEach((name, index) =>
    gl.vertexAttrib4f(gl.getAttribLocation(program, name), 3 + index, 0, 0, 1),
  );
  ['early.sample', 'webgl_more[1].sample', 'late.a__b', 'level', LONG.slice(24)].forEach((name, index) =>
    gl.uniform1i(at(name), 7 * index + 1),
  );
  gl.uniform1f(at('sample__rate'), 0.9);
  ['patch', 'result'].forEach((name, index) => {
    gl.uniformBlockBinding(program, gl.getUniformBlockIndex(program, name), index + 1);
    gl.bindBufferBase(gl.UNIFORM_BUFFER, index + 1, buffer(gl, Int32Array.of(30 + index, 0, 0, 0), gl.UNIFORM_BUFFER));
  });
  gl.drawArrays(gl.POINTS, 0, 32);

  const list = (count, nameAt) =>
    times(gl.getProgramParameter(program, count), nameAt)
      .filter((name) => !/^gl_|\[0\]|unused/.test(name))
      .sort();
  return {
    uniforms: list(gl.ACTIVE_UNIFORMS, (index) => gl.getActiveUniform(program, index).name),
    attributes: list(gl.ACTIVE_ATTRIBUTES, (index) => gl.getActiveAttrib(program, index).name),
    blocks: list(gl.ACTIVE_UNIFORM_BLOCKS, (index) => gl.getActiveUniformBlockName(program, index)),
    locations: [gl.getAttribLocation(program, 'patch__size'), gl.getFragDataLocation(program, 'level')],
  };
});
