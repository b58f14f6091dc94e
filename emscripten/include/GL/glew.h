/* Completes Emscripten's GLEW, which declares no call after OpenGL 4.1, and reports no version after 2.1. */
#include_next <GL/glew.h>

/* Only Emscripten's header defines this macro, and to 1 only for desktop OpenGL. */
#if __GLEW_NOT_ES && !defined WEBGL_VIEWPORT_ARRAY_GLEW_H
#define WEBGL_VIEWPORT_ARRAY_GLEW_H

#include <GL/glext.h>

#ifdef __cplusplus
extern "C" {
#endif
/* The port looks for this symbol, to know that the program is one for the desktop. */
__attribute__((weak)) char viewport_array_glew;
/* Gives 41 for OpenGL 4.1, and 0 for OpenGL ES. */
int viewport_array_version(void);
#ifdef __cplusplus
}
#endif

#undef GLEW_VERSION_3_0
#undef GLEW_VERSION_3_1
#undef GLEW_VERSION_3_2
#undef GLEW_VERSION_3_3
#undef GLEW_VERSION_4_0
#undef GLEW_VERSION_4_1
#undef GLEW_VERSION_4_2
#undef GLEW_VERSION_4_3
#undef GLEW_VERSION_4_4
#define GLEW_VERSION_3_0 (viewport_array_version() >= 30)
#define GLEW_VERSION_3_1 (viewport_array_version() >= 31)
#define GLEW_VERSION_3_2 (viewport_array_version() >= 32)
#define GLEW_VERSION_3_3 (viewport_array_version() >= 33)
#define GLEW_VERSION_4_0 (viewport_array_version() >= 40)
#define GLEW_VERSION_4_1 (viewport_array_version() >= 41)
#define GLEW_VERSION_4_2 (viewport_array_version() >= 42)
#define GLEW_VERSION_4_3 (viewport_array_version() >= 43)
#define GLEW_VERSION_4_4 (viewport_array_version() >= 44)
#define GLEW_VERSION_4_5 (viewport_array_version() >= 45)
#define GLEW_VERSION_4_6 (viewport_array_version() >= 46)

#endif
