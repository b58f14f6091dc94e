// What native OpenGL cannot check: the OES names, our own calls, bad pointers, and a heap that has grown.
#define GL_GLEXT_PROTOTYPES
#include <GLES3/gl3.h>
#include <GLES2/gl2ext.h>
#include <emscripten/emscripten.h>
#include <stdlib.h>
#include <string.h>
#include <webgl_viewport_array.h>
#include "context.h"
#include "stripes.h"

#define TRY(call) ((void)(call), printf("%s: error %u\n", #call, glGetError()))

static const unsigned ALL[] = {0, 1, 2, 3};
static const int LAYERS[] = {1, 0, 1};
static const float BOX[] = {-1, -1, -1, 1, 1, 1};
static const float FAR_RIGHT[] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 9, 0, 0, 1};

extern "C" EMSCRIPTEN_KEEPALIVE void drawFrame(int number) {
  const GLfloat moving[] = {number / 8.0f, 0, 8, 8}, depths[] = {0, 1};
  const GLint box[] = {0, 0, 64, 16};
  glViewportArrayvOES(0, 4, STRIPES);
  glViewportIndexedfvOES(4, moving);
  glViewportIndexedfOES(5, moving[0], 0, 8, 8);
  glScissorArrayvOES(0, 1, box);
  glDepthRangeArrayfvOES(0, 1, depths);
  glEnableiOES(GL_SCISSOR_TEST, 0);
  wvaViewportTransformArrayv(3, 1, FAR_RIGHT);
  wvaViewportFrustumArrayv(2, 1, FAR_RIGHT);
  wvaViewportLayerArrayv(1, 3, LAYERS);
  wvaViewportUniformArrayv("moving", 0, 1, moving);
  wvaBroadcast(4, ALL);
  if (wvaDrawBounds(BOX)) glDrawArrays(GL_TRIANGLES, 0, 3);
  wvaEndBroadcast();
}

/* Broadcasts to a texture of two layers, and prints the stripes of each. */
static void printLayers() {
  GLuint texture, framebuffers[2];
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D_ARRAY, texture);
  glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, 64, 16, 2);
  glGenFramebuffers(2, framebuffers);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffers[0]);
  glFramebufferTextureOES(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
  wvaViewportLayerArrayv(1, 3, LAYERS);
  wvaBroadcast(4, ALL);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffers[1]);
  for (int layer = 0; layer < 2; layer++) {
    glFramebufferTextureLayer(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0, layer);
    readStripes(layer ? "layer 1" : "layer 0");
  }
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

int main() {
  openContext();
  GLint count;
  glGetIntegerv(GL_MAX_VIEWPORTS_OES, &count);
  const char *extensions = (const char *)glGetString(GL_EXTENSIONS);
  printf("%d viewports, listed %d, geometry %d\n", count, !!strstr(extensions, "GL_OES_viewport_array"), !!strstr(extensions, "geometry"));

  wvaDeclareViewportUniform("moving", GL_FLOAT_VEC4);
  useShader("void main() {" TRIANGLE "}");
  glViewportArrayvOES(0, 1, STRIPES);
  // Far beyond the first heap.
  GLfloat *late = (GLfloat *)malloc(1 << 26) + (1 << 24) - 16;
  glViewportArrayvOES(0, 4, (GLfloat *)memcpy(late, STRIPES, sizeof STRIPES));
  glGetFloati_vOES(GL_VIEWPORT, 3, late);
  printf("after growth %g\n", late[0]);

  printLayers();
  wvaBroadcast(3, ALL + 1);
  printStripes("broadcast", 1);
  wvaViewportFrustumArrayv(2, 1, FAR_RIGHT);
  printf("seen %d\n", wvaDrawBounds(BOX));
  printStripes("bounds", 1);
  wvaEndDrawBounds();
  wvaViewportTransformArrayv(3, 1, FAR_RIGHT);
  printStripes("transform", 1);
  glScissorIndexedOES(1, 0, 0, 1, 1);
  glEnableiOES(GL_SCISSOR_TEST, 1);
  printStripes("scissor", 1);
  wvaEndBroadcast();
  printStripes("ended", 1);

  glDepthRangeIndexedfOES(31, 0.25f, 0.5f);
  glGetFloati_vOES(GL_DEPTH_RANGE, 31, late);
  printf("depths %g %g\n", late[0], late[1]);
  for (int first = 0; first < 2; first++) {
    (first ? glEnableiOES : glDisableiOES)(GL_SCISSOR_TEST, 0);
    emscripten_webgl_commit_frame();
    printf("after a commit %d%d%d\n", glIsEnablediOES(GL_SCISSOR_TEST, 0), glIsEnablediOES(GL_SCISSOR_TEST, 1), glIsEnablediOES(GL_SCISSOR_TEST, 2));
  }

  TRY(glViewportArrayvOES(0, 1, NULL));
  TRY(glViewportArrayvOES(0, -1, STRIPES));
  TRY(glViewportArrayvOES(0, 1, (GLfloat *)0xFFFFFFF0));
  TRY(glViewportIndexedfvOES(0, NULL));
  TRY(glScissorArrayvOES(0, 1, NULL));
  TRY(glScissorIndexedvOES(0, NULL));
  TRY(glDepthRangeArrayfvOES(0, 1, NULL));
  TRY(glGetFloati_vOES(GL_VIEWPORT, 0, NULL));
  TRY(glGetIntegeri_v(GL_SCISSOR_BOX, 0, NULL));
  TRY(glGetFloatv(GL_VIEWPORT, NULL));
  TRY(wvaBroadcast(1, NULL));
  TRY(wvaBroadcast(-1, ALL));
  TRY(wvaBroadcast(1 << 30, ALL));
  TRY(wvaViewportTransformArrayv(0, 1, NULL));
  TRY(wvaViewportFrustumArrayv(0, -1, FAR_RIGHT));
  TRY(wvaViewportLayerArrayv(0, 1, NULL));
  TRY(wvaViewportLayerArrayv(31, 2, LAYERS));
  TRY(glFramebufferTextureEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 9999, 0));
  TRY(wvaDrawBounds(NULL));
  printStripes("unchanged", 1);
  puts("done");
}
