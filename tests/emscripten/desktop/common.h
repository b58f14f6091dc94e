/* What the desktop programs share. Each prints what it sees, and the test compares that with Mesa's lines. */
#ifdef WITH_GLAD
#include <glad/gl.h>
#else
#define GL_GLEXT_PROTOTYPES
#endif
#include <GLFW/glfw3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A line that starts with "web" is not compared. It has what only the port does, or how it has done it. */
#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#define WEB(...) __VA_ARGS__
#else
#define WEB(...)
#endif

#define GLSL(...) "#version 410 core\n" #__VA_ARGS__
#define TRY(call) ((void)(call), printf("%s: error %#x\n", #call, glGetError()))
#define OFFSET(bytes) ((void *)(size_t)(bytes))

/* The window is a row of 8 cells, each 8 pixels wide and high. */
#define COVER GLSL(void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); })

static inline GLFWwindow *openWindow(int major, int minor) {
  glfwInit();
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, major);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, minor);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  GLFWwindow *window = glfwCreateWindow(64, 8, "", NULL, NULL);
  glfwMakeContextCurrent(window);
  return window;
}

/* Prints a pixel near the lower left corner of each cell, and clears them all. */
static inline void printCells(const char *label) {
  GLubyte row[64][4];
  glReadPixels(0, 1, 64, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
  printf("%s:", label);
  for (int x = 1; x < 64; x += 8) printf(" %02x%02x%02x", row[x][0], row[x][1], row[x][2]);
  printf(", error %#x\n", glGetError());
  glClear(GL_COLOR_BUFFER_BIT);
}

static inline GLint integer(GLenum pname) {
  GLint value = -1;
  glGetIntegerv(pname, &value);
  return value;
}

/* Any but the first may be null. */
static inline GLuint attachShaders(const char *vertex, const char *geometry, const char *fragment) {
  const char *sources[] = {vertex, geometry, fragment};
  const GLenum stages[] = {GL_VERTEX_SHADER, GL_GEOMETRY_SHADER, GL_FRAGMENT_SHADER};
  GLuint program = glCreateProgram();
  for (int at = 0; at < 3; at++) {
    if (!sources[at]) continue;
    GLuint shader = glCreateShader(stages[at]);
    glShaderSource(shader, 1, &sources[at], NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
  }
  return program;
}

static inline GLuint linkProgram(GLuint program) {
  GLint isLinked;
  char log[500] = "";
  glLinkProgram(program);
  glGetProgramiv(program, GL_LINK_STATUS, &isLinked);
  glGetProgramInfoLog(program, sizeof log, NULL, log);
  if (!isLinked) printf("no link: %s\n", log);
  return program;
}

static inline GLuint useShaders(const char *vertex, const char *geometry, const char *fragment) {
  GLuint program = linkProgram(attachShaders(vertex, geometry, fragment));
  glUseProgram(program);
  return program;
}

static inline GLuint bindNewVertexArray(void) {
  GLuint array;
  glGenVertexArrays(1, &array);
  glBindVertexArray(array);
  return array;
}

static inline GLuint bindNewBuffer(GLenum target, GLsizeiptr size, const void *data) {
  GLuint buffer;
  glGenBuffers(1, &buffer);
  glBindBuffer(target, buffer);
  glBufferData(target, size, data, GL_DYNAMIC_DRAW);
  return buffer;
}

static inline GLuint bindNewFramebuffer(void) {
  GLuint framebuffer;
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  return framebuffer;
}

static inline GLuint bindNewRenderbuffer(void) {
  GLuint renderbuffer;
  glGenRenderbuffers(1, &renderbuffer);
  glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
  return renderbuffer;
}

static inline GLuint bindNewTexture(GLenum target) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(target, texture);
  glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  return texture;
}
