/* Defines a call of the port, a missing one and one of Emscripten itself. A JS library defines `glPolygonMode`.
 * `glMatrixMode` is one of the missing calls for which Emscripten would throw. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include "context.h"

void glDrawBuffer(GLenum buffer) { printf("own glDrawBuffer %u\n", buffer); }
void glPointSize(GLfloat size) { printf("own glPointSize %g\n", size); }
void glUseProgram(GLuint program) { printf("own glUseProgram %u\n", program); }

int main(void) {
  openContext();
  glDrawBuffer(1);
  glPointSize(2);
  glUseProgram(3);
  glPolygonMode(4, 5);
  glMatrixMode(GL_PROJECTION);
  printf("error %u\n", glGetError());
  glDrawRangeElementsBaseVertex(GL_TRIANGLES, 1, 0, 3, GL_UNSIGNED_INT, NULL, 1);
  printf("error %u\ndone\n", glGetError());
}
