// Shaders that only copy their input, which are drawn without textures, and some that merely look as if they did.
import { CARD_VERTEX, CARD_VERTICES, OVERLAPPING, SEPARATE, blend, cards, drawCards } from '../cards.js';
import { SHOW_COLOUR } from '../charts.js';
import { RESTART, attribute, buffer, indices, setViewports, texture, times, use } from '../objects.js';
import { scene } from '../scene.js';

const HEAD = `
  uniform vec2 shifts[4];
  uniform vec4 tints[4];
  in vec4 shade[];
  out vec4 colour;`;
const BY_INVOCATION = 'layout(triangles, invocations = 4) in;\nlayout(triangle_strip, max_vertices = 3) out;';
const ALL_AT_ONCE = 'layout(triangles) in;\nlayout(triangle_strip, max_vertices = 12) out;';

const copy = (view, corner, more = '') => `
  gl_Position = gl_in[${corner}].gl_Position + vec4(shifts[${view}], 0.0, 0.0);
  colour = shade[${corner}] * tints[${view}];
  gl_ViewportIndex = ${view};
  ${more}
  EmitVertex();`;

const COPIERS = {
  'by invocation': `${BY_INVOCATION} ${HEAD}
    void main() {
      for (int i = 0; i < gl_in.length(); i++) { ${copy('gl_InvocationID', 'i')} }
      EndPrimitive();
    }`,
  'by a loop over views': `${ALL_AT_ONCE} ${HEAD}
    void main() {
      for (int view = 0; view < 4; ++view) {
        for (int i = 0; i < 3; ++i) { ${copy('view', 'i')} }
        EndPrimitive();
      }
    }`,
  'without loops': `${ALL_AT_ONCE} ${HEAD}
    void main() { ${[2, 0, 3].map((view) => `${times(3, (i) => copy(view, i)).join('')} EndPrimitive();`).join('')} }`,
  'through a helper function': `${ALL_AT_ONCE} ${HEAD}
    void corner(int view, int i) { ${copy('view', 'i')} }
    void triangle(int view) { corner(view, 0); corner(view, 1); corner(view, 2); EndPrimitive(); }
    void main() { for (int view = 3; view >= 0; view--) triangle(view); }`,
  'that makes a single copy': `layout(triangles) in; layout(triangle_strip, max_vertices = 3) out; ${HEAD}
    uniform int chosen = 2;
    void main() { for (int i = 0; i < 3; i++) { ${copy('chosen', 'i')} } }`,
};

/** Whole pixels of a viewport. */
const SHIFTS = [0, 0, 1, 0, 0, -1, -1, 1].map((eighths) => eighths / 8);
const TINTS = [1, 0.3, 0.3, 1, 0.3, 1, 0.3, 1, 0.3, 0.5, 1, 1, 1, 1, 0.6, 1];
const shifts = (turn) => times(8, (at) => SHIFTS[(at + 2 * turn) % 8]);
const tints = (turn) => times(16, (at) => TINTS[(at + 4 * turn) % 16]);

function useCopier(gl, geometry, { vertex = CARD_VERTEX, fragment = SHOW_COLOUR } = {}) {
  const used = use(gl, { vertex, geometry, fragment });
  gl.uniform2fv(used.at('shifts'), shifts(0));
  gl.uniform4fv(used.at('tints'), tints(0));
  cards(gl);
  blend(gl);
  return used;
}

const drawnTo = (viewports, geometry, stages) => (gl, ext) => {
  useCopier(gl, geometry, stages);
  setViewports(gl, ext, viewports);
  drawCards(gl);
};

for (const [how, geometry] of Object.entries(COPIERS)) {
  scene(`a copier ${how}, to separate viewports`, drawnTo(SEPARATE, geometry));
  scene(`a copier ${how}, to overlapping viewports`, drawnTo(OVERLAPPING, geometry), { ordered: true });
}

scene(
  "a copier's uniforms, blocks and old locations outlast a change to overlapping viewports and back",
  (gl, ext) => {
    const { program, at } = useCopier(gl, COPIERS['by invocation'], {
      vertex: CARD_VERTEX.replace('void', 'uniform float level = 1.0;\nvoid').replace('= tint', '= tint * level'),
      fragment: `
        uniform sampler2D ramp;
        layout(std140) uniform Glow { vec4 glow; };
        in vec4 colour;
        out vec4 result;
        void main() { result = colour * (0.5 + 0.5 * texelFetch(ramp, ivec2(1, 0), 0)) + glow; }`,
    });
    const [shiftsAt, tintsAt, thirdTintAt, levelAt] = ['shifts', 'tints', 'tints[2]', 'level'].map(at);
    texture(gl, 5, 1);
    gl.uniform1i(at('ramp'), 5);
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 3, buffer(gl, Float32Array.of(0.2, 0, 0.1, 0), gl.UNIFORM_BUFFER));
    gl.uniformBlockBinding(program, gl.getUniformBlockIndex(program, 'Glow'), 3);
    const steps = [
      [SEPARATE, () => gl.uniform1f(levelAt, 0.9)],
      [OVERLAPPING, () => gl.uniform4fv(tintsAt, tints(1))],
      [OVERLAPPING, () => [gl.uniform4f(thirdTintAt, 0.1, 1, 0.1, 1), gl.uniform1f(levelAt, 1.2)]],
      [SEPARATE, () => gl.uniform2fv(shiftsAt, shifts(1))],
    ];
    steps.forEach(([viewports, change], step) => {
      const [left, bottom] = SEPARATE[step];
      change();
      setViewports(
        gl,
        ext,
        viewports.map(([x, y]) => [left + x / 2, bottom + y / 2, 48, 48]),
      );
      drawCards(gl);
    });
  },
  { ordered: true },
);

scene('a copier takes indices, restarts, instances and divisors', (gl, ext) => {
  useCopier(gl, COPIERS['by a loop over views'], {
    vertex: `
      layout(location = 0) in vec2 position;
      layout(location = 1) in vec4 tint;
      layout(location = 2) in vec2 offset;
      out vec4 shade;
      void main() {
        gl_Position = vec4(position * 0.5 + offset, 0.0, 1.0);
        shade = vec4(float(gl_InstanceID) / 3.0, float(gl_VertexID) / 24.0, tint.ba);
      }`,
  });
  attribute(gl, 2, 2, [-0.5, -0.5, 0.25, 0.375]);
  gl.vertexAttribDivisor(2, 2);
  setViewports(gl, ext, SEPARATE);
  indices(gl, Uint8Array.of(9, 0, 1, 2, 5, RESTART, 6, 7, 8, 11));
  gl.drawElementsInstanced(gl.TRIANGLE_STRIP, 9, gl.UNSIGNED_BYTE, 1, 4);
  gl.drawArraysInstanced(gl.TRIANGLES, 12, CARD_VERTICES - 12, 3);
});

scene('a copier keeps the winding and the provoking vertex of strips and fans', (gl, ext) => {
  const flatly = (source) => source.replace(/(in|out) vec4 (colour|shade)/g, 'flat $&');
  useCopier(gl, flatly(COPIERS['by invocation']), { vertex: flatly(CARD_VERTEX), fragment: flatly(SHOW_COLOUR) });
  setViewports(gl, ext, SEPARATE);
  gl.enable(gl.CULL_FACE);
  indices(gl, Uint8Array.of(0, 1, 2, 5, 6, 7, 11, 8, 13, 12, 17, 14));
  gl.drawElements(gl.TRIANGLE_STRIP, 4, gl.UNSIGNED_BYTE, 0);
  gl.drawElements(gl.TRIANGLE_FAN, 4, gl.UNSIGNED_BYTE, 4);
  gl.drawElements(gl.TRIANGLE_STRIP, 4, gl.UNSIGNED_BYTE, 8);
});

scene('a copier follows a uniform that says how many views there are', (gl, ext) => {
  const geometry = COPIERS['by a loop over views'].replace('view < 4', 'view < views');
  const { at } = useCopier(gl, `uniform int views;\n${geometry}`);
  setViewports(gl, ext, SEPARATE);
  [4, 0, 1, 3].forEach((views, card) => {
    gl.uniform1i(at('views'), views);
    gl.drawArrays(gl.TRIANGLES, 6 * card, 6);
  });
});

const almost = (loop, { before = '', more = '' }) => `${BY_INVOCATION} ${HEAD}
  void main() {
    ${before}
    for (${loop}) { ${copy('gl_InvocationID', 'i', more)} }
  }`;
const EACH = 'int i = 0; i < 3; i++';

const NEAR_COPIERS = {
  "uses the corner's number in a value": almost(EACH, { more: 'colour[i] = 1.0 - colour[i];' }),
  'carries a sum across corners': almost(EACH, {
    before: 'vec4 sum = vec4(0.0);',
    more: 'sum += colour; colour = sum / 2.0;',
  }),
  'reads one value from corner 0 alone': almost(EACH, { more: 'colour = shade[0] * tints[gl_InvocationID];' }),
  "reads the next corner's value": almost(EACH, { more: 'colour *= shade[(i + 1) % 3].gbra + 0.3;' }),
  'takes the index from vertex data': almost(EACH, {
    more: 'gl_ViewportIndex = (gl_InvocationID + int(gl_in[0].gl_Position.x * 8.0 + 8.5)) % 4;',
  }),
  'drops primitives by their vertices': almost(EACH, {
    before: 'if (gl_in[1].gl_Position.y < -0.5 + 0.25 * float(gl_InvocationID)) return;',
  }),
  'reads gl_PrimitiveIDIn': almost(EACH, { more: 'colour.g = float(gl_PrimitiveIDIn) / 7.0;' }),
  'joins its copies in one strip': COPIERS['by a loop over views']
    .replace('EndPrimitive();', '')
    .replace('gl_ViewportIndex = view', 'gl_ViewportIndex = 1'),
};
for (const [what, geometry] of Object.entries(NEAR_COPIERS))
  scene(`no copier: it ${what}`, drawnTo(SEPARATE, geometry), { slanted: what.includes('joins') });

scene('no copier: it reverses the order', (gl, ext) => {
  useCopier(gl, almost('int i = 2; i >= 0; i--', {}));
  setViewports(gl, ext, SEPARATE);
  gl.enable(gl.CULL_FACE);
  gl.drawArrays(gl.TRIANGLES, 0, 12);
  gl.cullFace(gl.FRONT);
  gl.drawArrays(gl.TRIANGLES, 12, 12);
});
