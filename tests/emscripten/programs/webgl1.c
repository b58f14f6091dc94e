/* A WebGL 1 context, in a build that allows WebGL2. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <string.h>
#include "context.h"

int main(void) {
  openContext();
  glViewportIndexedf(0, 0, 0, 1, 1);
  printf("error %u\n", glGetError());
  glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 99, 0);
  printf("error %u\n", glGetError());
  printf("found %d %d\n", !!lookUp("glViewportArrayvOES"), !!lookUp("glMapBufferOES"));
  printf("listed %d\ndone\n", !!strstr((const char *)glGetString(GL_EXTENSIONS), "viewport_array"));
}
