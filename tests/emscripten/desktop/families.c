/* Runs the family of calls that its argument names. */
#include "common.h"

#define FAMILIES(X) X(Draws) X(SharedBuffer) X(MapBuffer) X(ProgramUniforms) X(Subroutines) X(DrawBuffers) X(Formats) X(Locations) X(Equivalents)
#define DECLARE(name) void test##name(void);
#define RUN(name) if (count > 1 && !strcmp(arguments[1], #name)) test##name();
FAMILIES(DECLARE)

int main(int count, char **arguments) {
  openWindow(4, 3);
#ifdef WITH_GLAD
  /* This opens the system's library. */
  if (!gladLoaderLoadGL()) return 1;
#endif
  bindNewVertexArray();
  glClear(GL_COLOR_BUFFER_BIT);
  FAMILIES(RUN)
  puts("done");
}
