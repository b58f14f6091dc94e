/* Viewport uniforms move a triangle out of some viewports. */
#define GL_GLEXT_PROTOTYPES
#include <GLES3/gl3.h>
#include <GLES2/gl2ext.h>
#include <emscripten/heap.h>
#include <stdlib.h>
#include <webgl_viewport_array.h>
#include "context.h"
#include "stripes.h"

#define ERROR_OF(call) ((call), glGetError())
#define DECLARE(...) ERROR_OF(wvaDeclareViewportUniform(__VA_ARGS__))
#define SET(...) ERROR_OF(wvaViewportUniformArrayv(__VA_ARGS__))

static const unsigned ALL[] = {0, 1, 2, 3};
static const float SHIFTS[] = {9, 0, 0, 0, 0, 9};

int main(void) {
  openContext();
  wvaDeclareViewportUniform("shift", GL_FLOAT_VEC2);
  wvaDeclareViewportUniform("depth", GL_FLOAT);
  useShader("uniform vec2 shift; uniform float depth; void main() {" TRIANGLE "gl_Position.xyz += vec3(shift, depth); }");
  glViewportArrayvOES(0, 4, STRIPES);
  wvaBroadcast(4, ALL);
  printStripes("zero", 1);
  wvaViewportUniformArrayv("shift", 1, 3, SHIFTS);
  printStripes("vectors", 1);
  float *late = (float *)malloc(1 << 26) + (1 << 24) - 1;
  *late = 9;
  wvaViewportUniformArrayv("depth", 0, 1, late);
  printStripes("floats after growth", 1);

  /* Nothing has been allocated at the heap's end, so it holds zeros. */
  const float *end = (const float *)emscripten_get_heap_size();
  const char *beyond = (const char *)(end + 4);
  printf("null names: %u %u\n", DECLARE(NULL, GL_FLOAT), SET(NULL, 0, 1, SHIFTS));
  printf("names beyond the heap: %u %u\n", DECLARE(beyond, GL_FLOAT), SET(beyond, 0, 1, SHIFTS));
  printf("null values: %u\n", SET("shift", 0, 1, NULL));
  printf("values that end beyond the heap: %u\n", SET("shift", 3, 1, end - 1));
  printf("bad ranges: %u %u\n", SET("shift", 0, -1, SHIFTS), SET("shift", 15, 2, SHIFTS));
  printf("an unknown name: %u\n", SET("other", 0, 1, SHIFTS));
  printf("bad types: %u %u\n", DECLARE("shift", GL_FLOAT), DECLARE("other", GL_INT));
  printStripes("unchanged", 1);
  wvaViewportUniformArrayv("shift", 3, 1, end - 2);
  printStripes("values that end with the heap", 1);
  wvaEndBroadcast();
  printStripes("ended", 1);
  puts("done");
}
