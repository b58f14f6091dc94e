/* Finds the calls through a loader, and draws with them. */
#if defined WITH_GLAD
#include <glad/gl.h>
#elif defined WITH_GLEW
#include <GL/glew.h>
#else
#include <GLES3/gl3.h>
/* Under the call's own name, as a loader by hand has it. */
void (*glViewportArrayv)(GLuint, GLsizei, const GLfloat *);
#endif
#define GLFW_INCLUDE_NONE
#include "context.h"
#include "stripes.h"

static const char *NAMES[] = {
    "glViewportArrayv", "glViewportIndexedf", "glViewportIndexedfv", "glScissorArrayv", "glScissorIndexed",
    "glScissorIndexedv", "glDepthRangeArrayv", "glDepthRangeIndexed", "glGetFloati_v", "glGetDoublei_v",
    "glGetIntegeri_v", "glEnablei", "glDisablei", "glIsEnabledi", "glGetIntegerIndexedvEXT", "glEnableIndexedEXT",
    "glDisableIndexedEXT", "glIsEnabledIndexedEXT", "glViewportArrayvOES", "glViewportIndexedfOES",
    "glViewportIndexedfvOES", "glScissorArrayvOES", "glScissorIndexedOES", "glScissorIndexedvOES",
    "glDepthRangeArrayfvOES", "glDepthRangeIndexedfOES", "glGetFloati_vOES", "glEnableiOES", "glDisableiOES",
    "glIsEnablediOES", "glFramebufferTexture", "glFramebufferTextureOES", "glFramebufferTextureEXT",
    "glClear", "glViewportArrayvNonesuch"};

int main(void) {
  openContext();
#if defined WITH_GLAD
  printf("loaded %d\n", gladLoadGL(lookUp) && GLAD_GL_VERSION_4_1);
#elif defined WITH_GLEW
  printf("loaded %d\n", glewInit() == GLEW_OK && GLEW_ARB_viewport_array);
#else
  *(void **)&glViewportArrayv = (void *)lookUp("glViewportArrayv");
  printf("loaded %d\n", glViewportArrayv != NULL);
#endif
  for (size_t at = 0; at < sizeof NAMES / sizeof *NAMES; at++) {
    if (!lookUp(NAMES[at])) printf("no %s\n", NAMES[at]);
  }
  useShader("void main() { gl_ViewportIndex = 1 + 2 * gl_InstanceID; " TRIANGLE "}");
  glViewportArrayv(0, 4, STRIPES);
  printStripes("drawn", 2);
  puts("done");
}
