/* As much of GLX as loaders need: its look-up, and what `glewInit` asks before it succeeds. A program's own
 * definitions take the place of these weak ones. */
#include <string.h>

#define WEAK __attribute__((weak))

void *emscripten_GetProcAddress(const char *name);
void *viewport_array_find_in_system_library(const char *name);

WEAK void *glXGetProcAddress(const char *name) { return viewport_array_find_in_system_library(name); }
WEAK void *glXGetProcAddressARB(const char *name) { return viewport_array_find_in_system_library(name); }

WEAK int glXQueryVersion(void *display, int *major, int *minor) {
  if (major) *major = 1;
  if (minor) *minor = 2;
  return 1;
}

WEAK const char *glXGetClientString(void *display, int name) { return ""; }

static void *get_current_display(void) {
  static char display;
  return &display;
}

void *viewport_array_find_in_system_library(const char *name) {
  if (!strcmp(name, "glXGetProcAddress")) return (void *)glXGetProcAddress;
  if (!strcmp(name, "glXGetProcAddressARB")) return (void *)glXGetProcAddressARB;
  if (!strcmp(name, "glXGetCurrentDisplay")) return (void *)get_current_display;
  return emscripten_GetProcAddress(name);
}
