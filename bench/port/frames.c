/* The frames that the benchmark draws through the Emscripten port. `program.ts` calls these functions. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <emscripten.h>
#include <emscripten/html5.h>

/* These are as in `scene.ts`. */
enum { VERTEX_ARRAYS = 4 };
struct place { GLfloat x, y, scale, shade; };
struct range { GLint first, base_vertex; };

static const struct place *places;
static const struct range *ranges;
static int draws;

static GLuint program, arrays[VERTEX_ARRAYS];
static GLint location;
static PFNGLUNIFORM4FPROC uniform4f;
static void (*draw_elements_pointer)(GLenum mode, GLsizei count, GLenum type, const void *offset);

EMSCRIPTEN_KEEPALIVE void create_context(const char *canvas) {
  EmscriptenWebGLContextAttributes attributes;
  emscripten_webgl_init_context_attributes(&attributes);
  attributes.majorVersion = 2;
  emscripten_webgl_make_context_current(emscripten_webgl_create_context(canvas, &attributes));
  uniform4f = emscripten_webgl_get_proc_address("glUniform4f");
  draw_elements_pointer = emscripten_webgl_get_proc_address("glDrawElements");
}

static void attach(GLenum stage, const char *source) {
  GLuint shader = glCreateShader(stage);
  glShaderSource(shader, 1, &source, NULL);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

EMSCRIPTEN_KEEPALIVE void use_program(const char *vertex, const char *fragment, const char *geometry) {
  program = glCreateProgram();
  attach(GL_VERTEX_SHADER, vertex);
  attach(GL_FRAGMENT_SHADER, fragment);
  if (geometry) attach(GL_GEOMETRY_SHADER, geometry);
  glLinkProgram(program);
  glUseProgram(program);
  location = glGetUniformLocation(program, "place");
}

static GLuint create_buffer(GLenum target, GLsizeiptr size, const void *data, GLenum usage) {
  GLuint buffer;
  glGenBuffers(1, &buffer);
  glBindBuffer(target, buffer);
  glBufferData(target, size, data, usage);
  return buffer;
}

EMSCRIPTEN_KEEPALIVE void set_meshes(const void *vertices, int vertex_bytes, const void *indices, int index_bytes) {
  glGenVertexArrays(VERTEX_ARRAYS, arrays);
  for (int at = 0; at < VERTEX_ARRAYS; at++) {
    glBindVertexArray(arrays[at]);
    create_buffer(GL_ARRAY_BUFFER, vertex_bytes, vertices, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    create_buffer(GL_ELEMENT_ARRAY_BUFFER, index_bytes, indices, GL_STATIC_DRAW);
  }
}

EMSCRIPTEN_KEEPALIVE void set_draws(const struct place *new_places, const struct range *new_ranges, int count) {
  places = new_places;
  ranges = new_ranges;
  draws = count;
}

EMSCRIPTEN_KEEPALIVE void set_viewports(const GLfloat *viewports, int count) { glViewportArrayv(0, count, viewports); }

EMSCRIPTEN_KEEPALIVE void use_uniform_buffer(void) {
  glBindBufferBase(GL_UNIFORM_BUFFER, 0, create_buffer(GL_UNIFORM_BUFFER, sizeof *places, NULL, GL_DYNAMIC_DRAW));
}

static void set_place(int at) { glUniform4f(location, places[at].x, places[at].y, places[at].scale, places[at].shade); }

static const void *offset_of(int at, size_t index_size) { return (const void *)(ranges[at].first * index_size); }

static void draw_rebased(int at, int count) {
  glDrawElements(GL_TRIANGLES, count, GL_UNSIGNED_INT, offset_of(at, sizeof(GLuint)));
}

static void draw_from_base(int at, int count) {
  const void *offset = offset_of(at, sizeof(GLushort));
  glDrawElementsBaseVertex(GL_TRIANGLES, count, GL_UNSIGNED_SHORT, offset, ranges[at].base_vertex);
}

EMSCRIPTEN_KEEPALIVE void draw_elements(int count) {
  glClear(GL_COLOR_BUFFER_BIT);
  for (int at = 0; at < draws; at++) {
    set_place(at);
    draw_rebased(at, count);
  }
}

EMSCRIPTEN_KEEPALIVE void draw_by_pointers(int count) {
  glClear(GL_COLOR_BUFFER_BIT);
  for (int at = 0; at < draws; at++) {
    uniform4f(location, places[at].x, places[at].y, places[at].scale, places[at].shade);
    draw_elements_pointer(GL_TRIANGLES, count, GL_UNSIGNED_INT, offset_of(at, sizeof(GLuint)));
  }
}

EMSCRIPTEN_KEEPALIVE void draw_base_vertex(int count) {
  glClear(GL_COLOR_BUFFER_BIT);
  for (int at = 0; at < draws; at++) {
    set_place(at);
    draw_from_base(at, count);
  }
}

EMSCRIPTEN_KEEPALIVE void draw_switching(int count) {
  glClear(GL_COLOR_BUFFER_BIT);
  for (int at = 0; at < draws; at++) {
    glBindVertexArray(arrays[at % VERTEX_ARRAYS]);
    set_place(at);
    draw_from_base(at, count);
  }
}

EMSCRIPTEN_KEEPALIVE void draw_program_uniform(int count) {
  glClear(GL_COLOR_BUFFER_BIT);
  for (int at = 0; at < draws; at++) {
    glProgramUniform4f(program, location, places[at].x, places[at].y, places[at].scale, places[at].shade);
    draw_rebased(at, count);
  }
}

EMSCRIPTEN_KEEPALIVE void draw_uniform_buffer(int count) {
  glClear(GL_COLOR_BUFFER_BIT);
  for (int at = 0; at < draws; at++) {
    glBufferSubData(GL_UNIFORM_BUFFER, 0, sizeof *places, &places[at]);
    draw_rebased(at, count);
  }
}
