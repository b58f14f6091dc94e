// Subroutines, with their calls and queries.
import { OVERLAPPING, SEPARATE, CARD_VERTEX, cards, drawCards } from '../cards.js';
import { CELL, SHOW_COLOUR, bands } from '../charts.js';
import { setViewports, times, use } from '../objects.js';
import { scene } from '../scene.js';
import { FOUR_COPIES, eachCorner } from '../sources.js';

const STAGES = {
  vertex: `#version 430
    subroutine int Tag(int n, out float extra);
    subroutine(Tag) int doubled(int n, out float extra) { extra = 1; return 2 * n; }
    subroutine(Tag) int squared(int n, out float extra) { extra = 9; return n * n; }
    subroutine uniform Tag makeTag;
    flat out int tag;
    void main() { float extra; tag = makeTag(gl_VertexID, extra); tag += int(extra); }`,
  geometry: `#version 430
    layout(points) in;
    layout(triangle_strip, max_vertices = 12) out;
    flat in int tag[];
    ${CELL}
    subroutine void Show(float row);
    subroutine void Other(float row);
    subroutine(Show) void plain(float row) { cell(gl_PrimitiveIDIn, int(row), 3, paint(tag[0])); }
    subroutine(Other, Show) void shifted(float row) { cell(gl_PrimitiveIDIn, int(row), 3, paint(tag[0] + 50)); }
    subroutine(Other) void nothing(float row) {}
    subroutine uniform Show shows[2];
    subroutine uniform Other last;
    void main() { for (int i = 0; i < shows.length(); i++) shows[i](float(i)); last(2.0); }`,
  fragment: `#version 430
    subroutine vec4 Filter(vec4 value);
    layout(index = 1) subroutine(Filter) vec4 kept(vec4 value) { return value; }
    layout(index = 0) subroutine(Filter) vec4 swapped(vec4 value) { return value.bgra; }
    layout(location = 1) subroutine uniform Filter outer;
    layout(location = 0) subroutine uniform Filter inner;
    in vec4 colour;
    out vec4 result;
    void main() { result = outer(inner(kept(colour)) * vec4(0.5, 1, 1, 1)); }`,
};

const typesOf = (gl, ext) => [gl.VERTEX_SHADER, ext.GEOMETRY_SHADER, gl.FRAGMENT_SHADER];

/** `choices` has the name of a subroutine for each of the stage's uniforms. */
function select(ext, program, type, choices) {
  const indices = [];
  for (const [uniform, name] of Object.entries(choices))
    indices[ext.getSubroutineUniformLocation(program, type, uniform)] = ext.getSubroutineIndex(program, type, name);
  ext.uniformSubroutinesuiv(type, indices);
}

scene('each stage calls the subroutines that are selected', (gl, ext) => {
  const { program } = use(gl, STAGES);
  const [[vertex, geometry, fragment], nextBand] = [typesOf(gl, ext), bands(gl)];
  const selectedName = (type, uniform) => {
    const location = ext.getSubroutineUniformLocation(program, type, uniform);
    return ext.getActiveSubroutineName(program, type, ext.getUniformSubroutineuiv(type, location));
  };
  return [
    () => select(ext, program, fragment, { outer: 'kept', inner: 'kept' }),
    () => select(ext, program, vertex, { makeTag: 'squared' }),
    () => select(ext, program, geometry, { 'shows[0]': 'shifted', 'shows[1]': 'plain', last: 'nothing' }),
    () => select(ext, program, fragment, { outer: 'swapped', inner: 'kept' }),
    () => select(ext, program, fragment, { outer: 'kept', inner: 'swapped' }),
  ].map((change) => {
    change();
    nextBand();
    gl.drawArrays(gl.POINTS, 0, 32);
    return [selectedName(vertex, 'makeTag'), selectedName(geometry, 'shows[1]'), selectedName(geometry, 'last')];
  });
});

scene("the queries list each stage's subroutines and their uniforms", (gl, ext) => {
  const { program } = use(gl, STAGES);
  select(ext, program, gl.FRAGMENT_SHADER, { outer: 'kept', inner: 'kept' });
  gl.drawArrays(gl.POINTS, 0, 32);
  const describe = (type) => {
    const count = (name) => ext.getProgramStageiv(program, type, ext[`ACTIVE_${name}`]);
    const uniform = (index) => {
      const ask = (name) => ext.getActiveSubroutineUniformiv(program, type, index, name);
      const compatible = Array.from(ask(ext.COMPATIBLE_SUBROUTINES), (each) =>
        ext.getActiveSubroutineName(program, type, each),
      );
      const numbers = [ext.NUM_COMPATIBLE_SUBROUTINES, gl.UNIFORM_SIZE, ext.UNIFORM_NAME_LENGTH].map(ask);
      return [ext.getActiveSubroutineUniformName(program, type, index), ...numbers, ...compatible.sort()].join();
    };
    return {
      counts: [
        'SUBROUTINES',
        'SUBROUTINE_UNIFORM_LOCATIONS',
        'SUBROUTINE_MAX_LENGTH',
        'SUBROUTINE_UNIFORM_MAX_LENGTH',
      ].map(count),
      uniforms: times(count('SUBROUTINE_UNIFORMS'), uniform).sort(),
      absent: [
        ext.getSubroutineIndex(program, type, 'main'),
        ext.getSubroutineUniformLocation(program, type, 'shows[2]'),
      ],
    };
  };
  const explicit = [
    ext.getSubroutineIndex(program, gl.FRAGMENT_SHADER, 'kept'),
    ext.getSubroutineUniformLocation(program, gl.FRAGMENT_SHADER, 'outer'),
  ];
  return [...typesOf(gl, ext).slice(0, 2).map(describe), explicit, gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS)];
});

scene(
  'a selection outlasts the link that overlapping viewports bring',
  (gl, ext) => {
    const { program } = use(gl, {
      vertex: CARD_VERTEX,
      geometry: `${FOUR_COPIES} in vec4 shade[]; out vec4 colour; ${eachCorner('colour = shade[i];')}`,
      fragment: `
        subroutine vec4 Filter(vec4 value);
        subroutine(Filter) vec4 kept(vec4 value) { return value; }
        subroutine(Filter) vec4 swapped(vec4 value) { return value.bgra; }
        subroutine(Filter) vec4 turned(vec4 value) { return value.gbra; }
        subroutine uniform Filter change;
        ${SHOW_COLOUR.replace('= colour', '= change(colour)')}`,
    });
    cards(gl);
    select(ext, program, gl.FRAGMENT_SHADER, { change: 'swapped' });
    setViewports(gl, ext, SEPARATE);
    drawCards(gl);
    setViewports(gl, ext, OVERLAPPING);
    drawCards(gl);
    select(ext, program, gl.FRAGMENT_SHADER, { change: 'turned' });
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  },
  { ordered: true },
);
