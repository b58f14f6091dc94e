/* Makes every call of ARB_viewport_array, and prints the state. Native OpenGL must print the same. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <string.h>
#include "context.h"

static void printState(GLuint index) {
  GLfloat floats[4] = {0};
  GLdouble doubles[4] = {0};
  GLint box[4] = {0}, rounded[4] = {0};
  GLint64 longs[4] = {0};
  GLboolean flags[4] = {0};
  glGetFloati_v(GL_VIEWPORT, index, floats);
  glGetIntegeri_v(GL_VIEWPORT, index, rounded);
  glGetDoublei_v(GL_DEPTH_RANGE, index, doubles);
  glGetIntegeri_v(GL_SCISSOR_BOX, index, box);
  glGetInteger64i_v(GL_SCISSOR_BOX, index, longs);
  glGetBooleani_v(GL_SCISSOR_BOX, index, flags);
  for (int at = 0; at < 4; at++) {
    printf(" %g/%d %g %d/%lld/%d", floats[at], rounded[at], doubles[at], box[at], (long long)longs[at], flags[at]);
  }
  printf(" %d\n", glIsEnabledi(GL_SCISSOR_TEST, index));
}

#define TRY(call) (call, printf("%s: error %u\n", #call, glGetError()), printState(0), printState(1), printState(15))

static int hasExtension(const char *name) {
  GLint count = 0, found = 0;
  glGetIntegerv(GL_NUM_EXTENSIONS, &count);
  while (count--) found |= !strcmp((const char *)glGetStringi(GL_EXTENSIONS, count), name);
  return found;
}

int main(void) {
  const GLfloat floats[] = {0.25, 1.75, 10.25, 8, -3.25, 4, 20, 9.75, 1, 1, -1, 1};
  const GLint integers[] = {1, 0, 3, 4, -5, 6, 7, 8, 1, 1, 1, -1};
  const GLdouble depths[] = {0.25, 0.5, 2, 0.125};
  GLfloat viewport[4];
  GLdouble more[4];
  GLint count;
  openContext();
  TRY(glViewportArrayv(0, 2, floats));
  TRY(glViewportArrayv(0, 3, floats));
  TRY(glViewportArrayv(15, 2, floats));
  TRY(glViewportIndexedf(15, 0.75, 2, 3.25, 4));
  TRY(glViewportIndexedf(16, 0, 0, 1, 1));
  TRY(glViewportIndexedfv(1, floats));
  TRY(glScissorArrayv(0, 2, integers));
  TRY(glScissorArrayv(0, 3, integers));
  TRY(glScissorIndexed(15, 9, 8, 7, 0));
  TRY(glScissorIndexed(0xFFFFFFFF, 9, 8, 7, 0));
  TRY(glScissorIndexedv(0, integers + 4));
  TRY(glDepthRangeArrayv(0, 2, depths));
  TRY(glDepthRangeIndexed(15, 0.75, -1));
  TRY(glEnablei(GL_SCISSOR_TEST, 1));
  TRY(glEnable(GL_SCISSOR_TEST));
  TRY(glDisablei(GL_SCISSOR_TEST, 15));
  TRY(glEnablei(GL_SCISSOR_TEST, 16));
  TRY(glEnablei(GL_CULL_FACE, 0));
  TRY(glGetFloati_v(GL_VIEWPORT, 16, viewport));
  TRY(glGetFloati_v(GL_CULL_FACE, 0, viewport));

  glGetFloatv(GL_VIEWPORT, viewport);
  glGetDoublev(GL_VIEWPORT, more);
  printf("fractions %g %g\n", viewport[0], more[2]);
  glGetIntegerv(GL_MAX_VIEWPORTS, &count);
  glGetFloatv(GL_VIEWPORT_BOUNDS_RANGE, viewport);
  glGetDoublev(GL_MAX_VIEWPORTS, more);
  printf("limits %d %g %g %g\n", count, more[0], viewport[0], viewport[1]);
  printf("extension %d\n", hasExtension("GL_ARB_viewport_array"));
  TRY(glViewport(1, 2, 3, 4));
  puts("done");
}
