/* Lets loaders find the calls of library.js. The port has the linker send Emscripten's two look-ups here. */
#include <GL/gl.h>
#include <stdio.h>
#include <string.h>

/* Each call's result, name and parameters. A name that is here stands for its spellings with OES and EXT too. */
#define CALLS(X)                                                    \
  X(void, glViewportArrayv, GLuint, GLsizei, const GLfloat *)       \
  X(void, glViewportIndexedf, GLuint, GLfloat, GLfloat, GLfloat, GLfloat) \
  X(void, glViewportIndexedfv, GLuint, const GLfloat *)             \
  X(void, glScissorArrayv, GLuint, GLsizei, const GLint *)          \
  X(void, glScissorIndexed, GLuint, GLint, GLint, GLsizei, GLsizei) \
  X(void, glScissorIndexedv, GLuint, const GLint *)                 \
  X(void, glDepthRangeArrayv, GLuint, GLsizei, const GLdouble *)    \
  X(void, glDepthRangeArrayfv, GLuint, GLsizei, const GLfloat *)    \
  X(void, glDepthRangeIndexed, GLuint, GLdouble, GLdouble)          \
  X(void, glDepthRangeIndexedf, GLuint, GLfloat, GLfloat)           \
  X(void, glEnablei, GLenum, GLuint)                                \
  X(void, glEnableIndexed, GLenum, GLuint)                          \
  X(void, glDisablei, GLenum, GLuint)                               \
  X(void, glDisableIndexed, GLenum, GLuint)                         \
  X(GLboolean, glIsEnabledi, GLenum, GLuint)                        \
  X(GLboolean, glIsEnabledIndexed, GLenum, GLuint)                  \
  X(void, glGetFloati_v, GLenum, GLuint, GLfloat *)                 \
  X(void, glGetDoublei_v, GLenum, GLuint, GLdouble *)               \
  X(void, glGetBooleani_v, GLenum, GLuint, GLboolean *)             \
  X(void, glGetIntegerIndexedv, GLenum, GLuint, GLint *)            \
  X(void, glGetDoublev, GLenum, GLdouble *)                         \
  X(void, glFramebufferTexture, GLenum, GLenum, GLuint, GLint)      \
  X(void, glDepthRange, GLdouble, GLdouble)                         \
  X(void, glClearDepth, GLdouble)

/* With the prefix, as a program may keep the pointers under the calls' own names. */
#define DECLARE(result, name, ...) result emscripten_##name(__VA_ARGS__);
CALLS(DECLARE)
const GLubyte *emscripten_glGetString(GLenum);

#define ENTRY(result, name, ...) {#name, (void *)emscripten_##name},
static const struct {
  const char *name;
  void *address;
} entries[] = {CALLS(ENTRY)};

/* Only a glad for desktop OpenGL defines it. */
extern int GLAD_GL_VERSION_3_2 __attribute__((weak));

/* That glad would take "OpenGL ES 3.0" for OpenGL 3.0, and load no later call. */
static const GLubyte *getStringForGlad(GLenum name) {
  static char version[256];
  const GLubyte *own = emscripten_glGetString(name);
  if (name != GL_VERSION || !own) return own;
  snprintf(version, sizeof version, "4.1 (%s)", (const char *)own);
  return (const GLubyte *)version;
}

static void *find(const char *name) {
  if (&GLAD_GL_VERSION_3_2 && !strcmp(name, "glGetString")) return (void *)getStringForGlad;
  for (size_t at = 0; at < sizeof entries / sizeof *entries; at++) {
    size_t length = strlen(entries[at].name);
    if (strncmp(name, entries[at].name, length)) continue;
    const char *suffix = name + length;
    if (!*suffix || !strcmp(suffix, "OES") || !strcmp(suffix, "EXT")) return entries[at].address;
  }
  return NULL;
}

void *__real_emscripten_GetProcAddress(const char *name);
void *__real_emscripten_webgl_get_proc_address(const char *name);

void *__wrap_emscripten_GetProcAddress(const char *name) {
  void *own = find(name);
  return own ? own : __real_emscripten_GetProcAddress(name);
}

void *__wrap_emscripten_webgl_get_proc_address(const char *name) {
  void *own = find(name);
  return own ? own : __real_emscripten_webgl_get_proc_address(name);
}
