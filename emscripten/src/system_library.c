/* Stands in for the system's OpenGL library, which glad and gl3w open with `dlopen`. */
#include <string.h>

void *viewport_array_find_in_system_library(const char *name);

void *__real_dlopen(const char *file, int flags);
void *__real_dlsym(void *handle, const char *name);
int __real_dlclose(void *handle);

/* Its address is the library's handle. */
static char library;

void *__wrap_dlopen(const char *file, int flags) {
  return file && !strncmp(file, "libGL.so", strlen("libGL.so")) ? &library : __real_dlopen(file, flags);
}

void *__wrap_dlsym(void *handle, const char *name) {
  return handle == &library ? viewport_array_find_in_system_library(name) : __real_dlsym(handle, name);
}

int __wrap_dlclose(void *handle) { return handle == &library ? 0 : __real_dlclose(handle); }
