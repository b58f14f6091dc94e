/* Draws in four viewports side by side, and prints which of them got the draw. */
static const GLfloat STRIPES[] = {0, 0, 16, 16, 16, 0, 16, 16, 32, 0, 16, 16, 48, 0, 16, 16};

static void attach(GLuint program, GLenum type, const char *code) {
  const char *parts[] = {"#version 300 es\n#extension GL_OES_viewport_array : require\n", code};
  GLuint shader = glCreateShader(type);
  glShaderSource(shader, 2, parts, NULL);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

/* A triangle around the centre of a viewport. */
#define TRIANGLE "gl_Position = vec4(gl_VertexID - 1, gl_VertexID == 1 ? 1 : -1, 0, 1);"

static void useShader(const char *vertex) {
  GLuint program = glCreateProgram();
  attach(program, GL_VERTEX_SHADER, vertex);
  attach(program, GL_FRAGMENT_SHADER, "out lowp vec4 result; void main() { result = vec4(1); }");
  glLinkProgram(program);
  glUseProgram(program);
}

static void readStripes(const char *title) {
  unsigned char row[64][4];
  glReadPixels(0, 8, 64, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
  printf("%s: %d%d%d%d, error %u\n", title, !!row[8][0], !!row[24][0], !!row[40][0], !!row[56][0], glGetError());
}

static void printStripes(const char *title, int instances) {
  glClear(GL_COLOR_BUFFER_BIT);
  glDrawArraysInstanced(GL_TRIANGLES, 0, 3, instances);
  readStripes(title);
}
