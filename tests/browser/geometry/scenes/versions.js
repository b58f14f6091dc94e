// Each version of GLSL, its preprocessor, and sources as editors save them.
import { CARD_VERTEX } from '../cards.js';
import { CELL, SHOW_COLOUR } from '../charts.js';
import { attribute, setViewports, times, use } from '../objects.js';
import { scene } from '../scene.js';
import { FOUR_COPIES, cardsWith, eachCorner, requires, under } from '../sources.js';

/** What the geometry shader of each version needs, to be one and to write the index. */
const VERSIONS = {
  desktop: {
    150: requires('ARB_viewport_array'),
    '330 core': requires('ARB_viewport_array'),
    400: requires('ARB_viewport_array'),
    410: '',
    '420 core': '',
    430: '',
    '440 core': '',
    450: '',
    '460 core': '',
  },
  ES: {
    '310 es': requires('EXT_geometry_shader', 'OES_viewport_array'),
    '320 es': requires('OES_viewport_array'),
  },
};

for (const [family, versions] of Object.entries(VERSIONS)) {
  scene(`each ${family} version works, and __VERSION__ gives its number`, (gl, ext) => {
    attribute(
      gl,
      3,
      1,
      times(8, (index) => index),
    );
    Object.entries(versions).forEach(([version, directives], row) => {
      const precision = family === 'ES' ? 'precision highp float;' : '';
      const sources = under(version, {
        vertex: 'in float label; flat out int tag; void main() { tag = int(label) + __VERSION__ / 10; }',
        geometry: `${directives}
          layout(points) in;
          layout(triangle_strip, max_vertices = 4) out;
          flat in int tag[];
          ${CELL.replace('EmitVertex', 'gl_ViewportIndex = gl_PrimitiveIDIn % 2; EmitVertex')}
          void main() { cell(gl_PrimitiveIDIn, 0, 1, paint(tag[0] + __VERSION__)); }`,
        fragment: `${precision}
          in vec4 colour;
          out vec4 result;
          void main() { result = vec4(colour.rg, float(__VERSION__ - 140) / 320.0, 1.0); }`,
      });
      use(gl, sources, (program) => gl.bindAttribLocation(program, 3, 'label'));
      setViewports(
        gl,
        ext,
        times(2, (view) => [96 * view, 20 * row, 96, 16]),
      );
      gl.drawArrays(gl.POINTS, 0, 8);
    });
  });
}

scene(
  'version 150 has invocations by ARB_gpu_shader5, and gl_FragColor',
  cardsWith(
    under(150, {
      vertex: CARD_VERTEX.replace(/layout\(.*?\)/g, ''),
      geometry: `${requires('ARB_gpu_shader5', 'ARB_viewport_array')} ${FOUR_COPIES}
        in vec4 shade[3];
        out vec4 colour;
        ${eachCorner('colour = shade[(i + gl_InvocationID) % 3];')}`,
      fragment: 'in vec4 colour; void main() { gl_FragColor = colour; gl_FragColor.a = 1; }',
    }),
    (gl, program) => ['position', 'tint'].forEach((name, at) => gl.bindAttribLocation(program, at, name)),
  ),
);

scene(
  'macros, conditions, constants and token pasting reach layouts and declarations',
  cardsWith(
    under(440, {
      vertex: `
        #define AT(n) layout(location = n)
        #define FIRST 0
        AT(FIRST) in vec2 position;
        AT(FIRST + 1) in vec4 tint;
        out vec4 shade_in;
        void main() { gl_Position = vec4(position, 0, 1); shade_in = tint; }`,
      geometry: `
        #define VIEWS 4
        #define INPUT triangles
        #define PASS(type, name) in type name##_in[]; \\
          out type name##_out;
        #define JOIN(a, b) a ## b
        const int CORNERS = 3;
        #if VIEWS > 2 && defined(INPUT) && !defined(GL_ES)
        layout(INPUT) in;
        layout(invocations = VIEWS) in;
        #else
        layout(points) in;
        #endif
        layout(JOIN(triangle, _strip)) out;
        layout(max_vertices = CORNERS * (VIEWS - 3)) out;
        PASS(vec4, shade)
        ${eachCorner('JOIN(shade, _out) = shade_in[(i + gl_InvocationID) % CORNERS] * JOIN(1, 0) / 12;')}`,
      fragment: `
        #ifdef GL_core_profile
        #define OUTPUT(name) layout(location = 0) out vec4 name
        #endif
        in vec4 shade_out;
        OUTPUT(result);
        void main() { result = shade_out; }`,
    }),
  ),
);

const asSaved = (source) =>
  `\uFEFF// Größe, 视口 and 🎥\n#version 420 core\n/* «é» */${source} // fin ½`.replaceAll('\n', '\r\n');

scene(
  'sources may have CRLF, a byte order mark and comments beyond ASCII',
  cardsWith({
    vertex: asSaved(CARD_VERTEX),
    geometry: asSaved(`${FOUR_COPIES}
      #define SHADE(i) \\
        shade[(i + gl_InvocationID) % 3] // à la carte
      in vec4 shade[];
      out vec4 colour;
      ${eachCorner('colour = SHADE(i);')}`),
    fragment: asSaved(SHOW_COLOUR),
  }),
);
