/* Prints what a context says that it is. The argument is the version to ask GLFW or SDL for, such as 33 or es32. */
#ifdef WITH_GLEW
#include <GL/glew.h>
#else
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#endif
#include <emscripten.h>
#include <emscripten/html5.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef WITH_SDL
#include <SDL/SDL.h>
#define lookUp SDL_GL_GetProcAddress
static void openContext(int isEs, int version) {
  (void)isEs;
  SDL_Init(SDL_INIT_VIDEO);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, version / 10);
  SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, version % 10);
  SDL_SetVideoMode(64, 16, 32, SDL_OPENGL);
}
#else
#include <GLFW/glfw3.h>
#define lookUp glfwGetProcAddress
static void openContext(int isEs, int version) {
  glfwInit();
  if (isEs) glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, version / 10);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, version % 10);
  glfwMakeContextCurrent(glfwCreateWindow(64, 16, "", NULL, NULL));
}
#endif

#ifdef WITH_GLX
/* As GLEW's source does, but for its 3,000 pointers. */
#include <GL/glx.h>
unsigned char __GLEW_VERSION_1_1;
int glXQueryVersion(void *display, int *major, int *minor);
const char *glXGetClientString(void *display, int name);

static int initGlx(void) {
  void *(*getDisplay)(void) = (void *(*)(void))glXGetProcAddressARB((const GLubyte *)"glXGetCurrentDisplay");
  int major, minor;
  return getDisplay() && glXQueryVersion(getDisplay(), &major, &minor) && minor >= 2 && glXGetClientString(getDisplay(), 3);
}
#undef lookUp
#define lookUp(name) glXGetProcAddress((const GLubyte *)name)
#endif

static int isListed(const char *name) {
  GLint count, found = 0;
  glGetIntegerv(GL_NUM_EXTENSIONS, &count);
  for (int at = 0; at < count; at++) found += !strcmp(name, (const char *)glGetStringi(GL_EXTENSIONS, at));
  return found + !!strstr((const char *)glGetString(GL_EXTENSIONS), name);
}

static void printVersion(void) {
  GLint major;
  GLfloat minor;
  glGetIntegerv(GL_MAJOR_VERSION, &major);
  glGetFloatv(GL_MINOR_VERSION, &minor);
  const char *versions[] = {(const char *)glGetString(GL_VERSION), (const char *)glGetString(GL_SHADING_LANGUAGE_VERSION)};
  for (int at = 0; at < 2; at++) printf("%.*s, ", (int)(strcspn(versions[at], "(") - !!strchr(versions[at], '(')), versions[at]);
  printf("%d.%g, listed %d %d, ", major, minor, isListed("GL_ARB_viewport_array"), isListed("GL_ARB_texture_storage"));
  printf("found %d %d, error %u\n", !!lookUp("glMapBufferOES"), !!lookUp("glDispatchCompute"), glGetError());
}

int main(int count, char **arguments) {
  int isEs = arguments[count - 1][0] == 'e';
  openContext(isEs, atoi(arguments[count - 1] + 2 * isEs));
  printVersion();
#ifdef WITH_GLEW
  /* Emscripten's own header does not declare this call. */
  (void)glTexStorage2D;
  printf("GLEW %d %d %d\n", glewInit() == GLEW_OK, GLEW_VERSION_4_1, GLEW_VERSION_4_2);
#endif
#ifdef WITH_GLX
  printf("GLX %d\n", initGlx());
#endif

  EM_ASM(document.body.insertAdjacentHTML('beforeend', '<canvas id="second"></canvas>'));
  EmscriptenWebGLContextAttributes attributes;
  emscripten_webgl_init_context_attributes(&attributes);
  attributes.majorVersion = 2;
  EMSCRIPTEN_WEBGL_CONTEXT_HANDLE second = emscripten_webgl_create_context("#second", &attributes);
  emscripten_webgl_make_context_current(second);
  printVersion();

  /* Destructors do this. */
  GLuint buffer;
  glGenBuffers(1, &buffer);
  emscripten_webgl_destroy_context(second);
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glDeleteBuffers(1, &buffer);
  emscripten_webgl_make_context_current(0);
  glDeleteBuffers(1, &buffer);
  puts("done");
}
