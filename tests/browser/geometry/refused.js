// Sources that must not build. Line 1 of each is its `#version`.

const IN = 'layout(triangles) in;';
const OUT = 'layout(triangle_strip, max_vertices = 3) out;';
const EMIT = 'void main() { gl_Position = gl_in[0].gl_Position; EmitVertex(); }';
const lines = (...list) => ['#version 450 core', ...list].join('\n');

/** Any of these stages may be replaced. */
export const SOUND = {
  vertex: lines('out vec4 shade;', 'void main() { gl_Position = shade = vec4(1); }'),
  geometry: lines(IN, OUT, EMIT),
  fragment: lines('out vec4 result;', 'void main() { result = vec4(1); }'),
};

const geometry = (...list) => ({ geometry: lines(IN, OUT, ...list) });
const inMain = (...list) => ['void main() {', ...list, '}'];

/** The stages that differ, the line of the mistake, and what the log must say there. */
export const MISTAKES = {
  'an unknown name in a vertex shader': [{ vertex: lines('', ...inMain('gl_Position = misspelt;')) }, 4, /misspelt/],
  'an unknown name in a geometry shader': [
    geometry('/* two', 'lines */', ...inMain('gl_Position = misspelt;')),
    7,
    /misspelt/,
  ],
  'an unknown name in a fragment shader': [
    { fragment: lines('out vec4 result;', ...inMain('', 'result = misspelt;')) },
    5,
    /misspelt/,
  ],
  'an unknown function after a continued line and CRLF': [
    geometry('#define ONE \\\r\n 1\r', ...inMain('\r', 'gl_Position = absent(ONE);')),
    8,
    /absent/,
  ],
  'a mistake after #line': [geometry('#line 100', ...inMain('gl_Position = misspelt;')), 101, /misspelt/],
  'a missing operand': [geometry(...inMain('', 'gl_Position = vec4(1) + ;')), 6, /./],
  'a float where an integer belongs': [geometry(...inMain('float level = 0.5;', 'int whole = level;')), 6, /./],
  'a write to an input': [geometry('in vec4 shade[];', ...inMain('shade[0] = vec4(1);')), 6, /shade/],
  'an unknown member of a block': [
    geometry('in Data { vec4 shade; } data[];', ...inMain('gl_Position = data[0].absent;')),
    6,
    /absent/,
  ],
  'an input that is no array': [geometry('in vec4 shade;', EMIT), 4, /shade|array/],
  'an input array of the wrong size': [geometry('in vec4 shade[2];', EMIT), 4, /shade|size/],
  'a second input type': [geometry('layout(lines) in;', EMIT), 4, /lines|input/],
  'an output type that is none': [
    { geometry: lines(IN, 'layout(triangles, max_vertices = 3) out;', EMIT) },
    3,
    /triangles|output/,
  ],
  'too many vertices': [{ geometry: lines(IN, 'layout(points, max_vertices = 100000) out;', EMIT) }, 3, /max_vertices/],
  'too many invocations': [geometry('layout(invocations = 100000) in;', EMIT), 4, /invocations/],
  'EmitVertex in a vertex shader': [{ vertex: lines(...inMain('EmitVertex();')) }, 3, /EmitVertex/],
  '#error': [geometry('#error not today', EMIT), 4, /not today/],
};

/** As `MISTAKES`, but OpenGL has these features. */
export const BEYOND_WEBGL = {
  'a stream in a layout': [
    { geometry: lines(IN, 'layout(points, max_vertices = 1) out;', 'layout(stream = 1) out vec4 other;', EMIT) },
    4,
    /stream/i,
  ],
  EmitStreamVertex: [
    { geometry: lines(IN, 'layout(points, max_vertices = 1) out;', ...inMain('EmitStreamVertex(1);')) },
    5,
    /stream/i,
  ],
  'a double': [geometry(...inMain('', 'double exact = 1;', 'gl_Position = vec4(exact);')), 6, /double/i],
  'a vector of doubles': [{ vertex: lines('uniform dvec4 far;', ...inMain('gl_Position = vec4(far);')) }, 2, /double/i],
  'a storage buffer': [
    geometry('', 'layout(std430, binding = 0) buffer Store { vec4 kept[]; };', ...inMain('gl_Position = kept[0];')),
    5,
    /storage/i,
  ],
};

export const TESSELLATION = [{ vertex: lines('', 'layout(vertices = 3) out;', 'void main() {}') }, 3, /tessellation/i];

/** Each stage compiles. These hold the stages that differ, and what the log must say. */
export const MISMATCHES = {
  'no input type': [{ geometry: lines(OUT, 'void main() {}') }, /input/i],
  'no output type': [{ geometry: lines(IN, 'layout(max_vertices = 3) out;', EMIT) }, /output/i],
  'no max_vertices': [{ geometry: lines(IN, 'layout(points) out;', EMIT) }, /max_vertices/],
  'no vertex shader': [{ vertex: undefined }, /vertex/i],
  'an input that no stage writes': [geometry('in vec4 absent[];', ...inMain('gl_Position = absent[0];')), /absent/],
  'an input of another type': [geometry('in vec3 shade[];', ...inMain('gl_Position = shade[0].xyzz;')), /shade/],
  "a fragment shader that reads the vertex shader's output": [
    { fragment: lines('in vec4 shade;', 'out vec4 result;', ...inMain('result = shade;')) },
    /shade/,
  ],
  'blocks with different members': [
    {
      vertex: lines('out Data { vec4 shade; } data;', ...inMain('data.shade = vec4(1);')),
      ...geometry('in Data { vec4 other; } data[];', ...inMain('gl_Position = data[0].other;')),
    },
    /Data/,
  ],
  'a uniform of two types': [
    {
      vertex: lines('uniform vec4 level;', ...inMain('gl_Position = level;')),
      ...geometry('uniform float level;', ...inMain('gl_Position = gl_in[0].gl_Position * level;', 'EmitVertex();')),
    },
    /level/,
  ],
};
