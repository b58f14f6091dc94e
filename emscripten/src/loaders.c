/* Tells library/version.js which loader the program links, by symbols that only such a loader defines. */
#define WEAK __attribute__((weak))

extern WEAK int GLAD_GL_VERSION_1_0, GLAD_GL_VERSION_3_2;
extern WEAK unsigned char __GLEW_VERSION_1_1;
WEAK int gladLoadGLContext(void *context, void *load);
WEAK int gl3wInit(void);
/* In include/GL/glew.h. */
extern WEAK char viewport_array_glew;

int viewport_array_links_desktop_loader(void) {
  return &GLAD_GL_VERSION_1_0 || &GLAD_GL_VERSION_3_2 || gladLoadGLContext || gl3wInit || &__GLEW_VERSION_1_1;
}

int viewport_array_links_emscripten_glew(void) { return &viewport_array_glew != 0; }
