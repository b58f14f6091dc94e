// How values pass from one stage to the next.
import { CARD_VERTEX, SEPARATE, cards } from '../cards.js';
import { SHOW_COLOUR } from '../charts.js';
import { setViewports, use } from '../objects.js';
import { scene } from '../scene.js';
import { FOUR_COPIES, cardsWith, eachCorner, requires, under } from '../sources.js';

scene(
  'interface blocks: named, anonymous, and with arrays and flat members',
  cardsWith({
    vertex: `
      layout(location = 0) in vec2 position;
      layout(location = 1) in vec4 tint;
      out Data { vec4 shade; float weights[2]; flat int id; } data;
      out Extra { vec2 place; };
      void main() {
        gl_Position = vec4(position, 0, 1);
        data.shade = tint;
        data.weights = float[2](0.25, tint.r);
        data.id = gl_VertexID;
        place = position;
      }`,
    geometry: `${FOUR_COPIES}
      in Data { vec4 shade; float weights[2]; flat int id; } corners[];
      in Extra { vec2 place; } extras[3];
      out Surface { vec4 shade; flat int id; vec2 pair[2]; } data;
      out Loose { float glow; };
      ${eachCorner(`
        data.shade = corners[i].shade;
        data.id = corners[2 - i].id;
        data.pair[0] = extras[i].place;
        data.pair[1] = vec2(corners[i].weights[gl_InvocationID % 2]);
        glow = float(corners.length() + gl_InvocationID) / 6.0;`)}`,
    fragment: `
      in Surface { vec4 shade; flat int id; vec2 pair[2]; };
      in Loose { float glow; } loose;
      out vec4 result;
      void main() {
        result = vec4(shade.r * loose.glow, float(id) / 24.0, 0.4 + 0.3 * pair[0].x + 0.4 * pair[1].y, 1);
      }`,
  }),
);

const BY_LOCATION = {
  vertex: `
    layout(location = 0) in vec2 position;
    layout(location = 1) in vec4 tint;
    layout(location = 2) out vec4 first;
    layout(location = 0) out vec4 second;
    void main() { gl_Position = vec4(position, 0, 1); first = tint; second = vec4(0.1, 0.9, 0.3, 1); }`,
  fragment: `
    layout(location = 0) in vec4 first;
    layout(location = 2) in vec4 second;
    layout(location = 0) out vec4 result;
    void main() { result = 0.8 * first + 0.2 * second; }`,
};

scene(
  'varyings match by location, against their names',
  cardsWith(
    under(440, {
      ...BY_LOCATION,
      geometry: `${FOUR_COPIES}
        layout(location = 0) in vec4 first[];
        layout(location = 2) in vec4 other[];
        layout(location = 0) out vec4 second;
        layout(location = 2) out vec4 last;
        ${eachCorner('second = other[i]; last = first[i].yzxw;')}`,
    }),
  ),
);

scene('varyings match by location without a geometry shader', cardsWith(under(440, BY_LOCATION)));

scene('blocks and implicit conversions need no geometry shader, and a vertex shader writes the index', (gl, ext) => {
  use(
    gl,
    under(450, {
      vertex: `${requires('ARB_shader_viewport_layer_array')}
          layout(location = 0) in vec2 position;
          layout(location = 1) in vec4 tint;
          uniform float level = 0.25;
          out Data { vec4 shade; } data;
          void main() {
            gl_Position = vec4(position, 0, 1);
            gl_ViewportIndex = gl_InstanceID;
            data.shade = tint * (gl_InstanceID + 1) * level;
          }`,
      fragment: 'in Data { vec4 shade; } given; out vec4 result; void main() { result = 1 - given.shade; }',
    }),
  );
  cards(gl);
  setViewports(gl, ext, SEPARATE);
  gl.drawArraysInstanced(gl.TRIANGLES, 0, 24, 4);
});

const IN_DEPTH = {
  vertex: (outputs) => `
    layout(location = 0) in vec2 position;
    ${outputs}
    void main() { gl_Position = vec4(position, 0, 1) * (2.25 + position.x); even = position * 0.4 + 0.5; deep = even.x; }`,
  fragment: (suffix) => `
    noperspective in vec2 even${suffix};
    smooth in float deep${suffix};
    out vec4 result;
    void main() { result = vec4(even${suffix}, deep${suffix}, 1); }`,
};

scene(
  'noperspective interpolates on the screen, after a geometry shader',
  cardsWith({
    vertex: IN_DEPTH.vertex('out vec2 even; out float deep;'),
    geometry: `${FOUR_COPIES}
      in vec2 even[];
      in float deep[];
      noperspective out vec2 evenOut;
      smooth out float deepOut;
      ${eachCorner(`
        gl_Position *= 1 + i * gl_InvocationID;
        evenOut = even[i];
        deepOut = deep[i];`)}`,
    fragment: IN_DEPTH.fragment('Out'),
  }),
);

scene(
  'noperspective interpolates on the screen, after a vertex shader',
  cardsWith({
    vertex: IN_DEPTH.vertex('noperspective out vec2 even; smooth out float deep;'),
    fragment: IN_DEPTH.fragment(''),
  }),
);

scene(
  'gl_PerVertex may be redeclared',
  cardsWith({
    vertex: `out gl_PerVertex { vec4 gl_Position; float gl_PointSize; };\n${CARD_VERTEX}`,
    geometry: `${FOUR_COPIES}
      in gl_PerVertex { vec4 gl_Position; float gl_PointSize; } gl_in[];
      out gl_PerVertex { vec4 gl_Position; };
      in vec4 shade[];
      out vec4 colour;
      ${eachCorner('colour = shade[(i + gl_InvocationID) % 3];')}`,
    fragment: SHOW_COLOUR,
  }),
);
