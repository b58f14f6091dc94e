// A desktop program whose geometry shader holds a library of effects, all of which it may call.

const VERTEX = `#version 410 core
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
out Corner { vec3 normal; } corner;
void main() {
  corner.normal = normal;
  gl_Position = vec4(position, 1);
}`;

const FRAGMENT = `#version 410 core
in vec3 shade;
out vec4 colour;
void main() { colour = vec4(shade, 1); }`;

const HEADER = `#version 410 core
#define OCTAVES 4
#define SATURATE(x) clamp(x, 0, 1)
layout(triangles, invocations = 4) in;
layout(triangle_strip, max_vertices = 3) out;
struct Wind { vec3 direction; float strength; };
uniform Wind wind;
uniform mat4 cameras[4];
uniform sampler2D heights;
uniform int effect;
in Corner { vec3 normal; } corners[];
out vec3 shade;
`;

const bend = (part: number): string => `
// Bends a point along the terrain's slope.
vec4 bend${part}(const in vec4 position, const in vec3 normal, Wind gust) {
  float height = SATURATE(texture(heights, position.xz / 8 + vec2(0.5, ${part})).r);
  vec3 offset = normalize(cross(normal, gust.direction)) * height * gust.strength;
#if OCTAVES > 1
  for (int i = 0; i < OCTAVES; i++) offset += sin(offset.yzx * (i + 1)) / 8;
#endif
  return height > 0 ? vec4(position.xyz + 2 * offset, 1) : position;
}
`;

const call = (part: number): string => `    if (effect == ${part}) position = bend${part}(position, normal, wind);\n`;

const main = (calls: string): string => `
void main() {
  vec3 normal = normalize(corners[0].normal + corners[1].normal + corners[2].normal);
  for (int i = 0; i < 3; i++) {
    vec4 position = gl_in[i].gl_Position;
${calls}    gl_Position = cameras[gl_InvocationID] * position;
    gl_ViewportIndex = gl_InvocationID;
    shade = abs(normal);
    EmitVertex();
  }
}`;

/** The geometry shader has about `length` characters. Each source ends with the comment `title`. */
export function longProgram(length: number, title: string): [vertex: string, fragment: string, geometry: string] {
  let [library, calls] = [HEADER, ''];
  for (let part = 0; library.length + calls.length < length; part++) {
    library += bend(part);
    calls += call(part);
  }
  // Unlike `+`, this gives a flat string, as a file does.
  const titled = (...parts: string[]): string => [...parts, '\n// ', title].join('');
  return [titled(VERTEX), titled(FRAGMENT), titled(library, main(calls))];
}
