/* Opens a context of 64 x 16 pixels in the way that the build picks, and says how to look a call up. */
#include <stdio.h>

#if defined WITH_HTML5
#include <emscripten/html5.h>
#define lookUp emscripten_webgl_get_proc_address
static void openContext(void) {
  EmscriptenWebGLContextAttributes attributes;
  emscripten_webgl_init_context_attributes(&attributes);
  attributes.majorVersion = WITH_HTML5;
  attributes.antialias = 0;
#ifdef SWAPS
  attributes.explicitSwapControl = attributes.renderViaOffscreenBackBuffer = 1;
#endif
  emscripten_set_canvas_element_size("#canvas", 64, 16);
  emscripten_webgl_make_context_current(emscripten_webgl_create_context("#canvas", &attributes));
}

#elif defined WITH_SDL
#include <SDL/SDL.h>
#define lookUp SDL_GL_GetProcAddress
static void openContext(void) {
  SDL_Init(SDL_INIT_VIDEO);
  SDL_SetVideoMode(64, 16, 32, SDL_OPENGL);
}

#else
#include <GLFW/glfw3.h>
#define lookUp glfwGetProcAddress
static void openContext(void) {
  glfwInit();
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwMakeContextCurrent(glfwCreateWindow(64, 16, "", NULL, NULL));
}
#endif
