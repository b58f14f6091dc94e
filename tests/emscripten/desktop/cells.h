/* A triangle in each cell: vertices 3n to 3n + 2 are those of cell n. Red shows the last vertex's ID, and green
 * attribute 1. */
static const char *CELL_VERTEX = GLSL(
  layout(location = 0) in vec2 place;
  layout(location = 1) in float green;
  out Corner { flat vec3 colour; } to;
  void main() {
    gl_Position = vec4((place.x + gl_InstanceID) / 4 - 1, 2 * place.y - 1, 0, 1);
    to.colour = vec3(gl_VertexID / 255.0, green, 1);
  });
/* It does more than copy, so the stage fetches its vertices. */
static const char *CELL_GEOMETRY = GLSL(
  layout(triangles) in;
  layout(triangle_strip, max_vertices = 3) out;
  in Corner { flat vec3 colour; } from[];
  out Corner { flat vec3 colour; } to;
  void main() {
    for (int at = 2; at >= 0; at--) { gl_Position = gl_in[at].gl_Position; to.colour = from[2].colour; EmitVertex(); }
  });
static const char *CELL_FRAGMENT = GLSL(
  in Corner { flat vec3 colour; } from;
  out vec4 result;
  void main() { result = vec4(from.colour, 1); });

#define CELL(n) n, 0, n + 1, 0, n, 1
#define CELLS {CELL(0), CELL(1), CELL(2), CELL(3), CELL(4), CELL(5), CELL(6), CELL(7)}

static void readPlacesAt(size_t offset) {
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, OFFSET(offset));
  glEnableVertexAttribArray(0);
}
