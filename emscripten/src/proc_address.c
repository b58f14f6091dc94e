/* Lets loaders find each call. The port has the linker send Emscripten's two look-ups here. */
#include <stdlib.h>
#include <string.h>

/* The port writes `calls.h`, with a line for each call of desktop OpenGL, sorted by name. The prefix is needed as a
 * program may keep the pointers under the calls' own names. */
#define CALL(result, name, ...) result emscripten_##name(__VA_ARGS__);
#include "calls.h"
#undef CALL

#define CALL(result, name, ...) {#name, (void *)emscripten_##name},
static const struct call {
  const char *name;
  void *address;
} calls[] = {
#include "calls.h"
};

/* In library/loaders.js and library/version.js. The version is 0 for OpenGL ES. */
int viewport_array_defines(const char *name);
int viewport_array_version(void);

void *__real_emscripten_GetProcAddress(const char *name);
void *__real_emscripten_webgl_get_proc_address(const char *name);

static int compare(const void *name, const void *call) { return strcmp(name, ((const struct call *)call)->name); }

static void *find(const char *name) {
  const struct call *call = bsearch(name, calls, sizeof calls / sizeof *calls, sizeof *calls, compare);
  return call ? call->address : NULL;
}

/* A call that the port defines is also found with an extension's suffix. */
static void *find_own(const char *name) {
  char plain[64];
  size_t length = strlen(name);
  if (length < 3 || length >= sizeof plain) return NULL;
  char *suffix = strcpy(plain, name) + length - 3;
  if (!strcmp(suffix, "OES") || !strcmp(suffix, "EXT") || !strcmp(suffix, "ARB")) *suffix = 0;
  return viewport_array_defines(plain) ? find(plain) : NULL;
}

/* Only a desktop context gets the calls that nobody has. An OpenGL ES program may test their pointers for null. */
void *__wrap_emscripten_webgl_get_proc_address(const char *name) {
  void *address = find_own(name);
  if (!address) address = __real_emscripten_webgl_get_proc_address(name);
  return address || !viewport_array_version() ? address : find(name);
}

/* Emscripten's look-up ignores suffixes, and so prefers a WebGL 1 extension's `glGenQueriesEXT` to `glGenQueries`. */
void *__wrap_emscripten_GetProcAddress(const char *name) {
  void *address = viewport_array_version() ? __wrap_emscripten_webgl_get_proc_address(name) : find_own(name);
  return address ? address : __real_emscripten_GetProcAddress(name);
}
