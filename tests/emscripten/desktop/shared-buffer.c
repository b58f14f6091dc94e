#include <stddef.h>
#include "common.h"
#include "cells.h"

static const struct Mesh {
  GLuint indices[3];
  GLfloat places[48];
} MESH = {{0, 1, 2}, CELLS};

static void draw(const char *label) {
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, OFFSET(0));
  glDrawElementsBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_INT, OFFSET(0), 3);
  printCells(label);
}

static void writeThroughEachTarget(GLuint buffer) {
  draw("at first");
  glBufferSubData(GL_ARRAY_BUFFER, 0, 12, (GLuint[]){3, 4, 5});
  draw("indices through the array buffer");
  glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, offsetof(struct Mesh, places[6]), 24, (GLfloat[]){CELL(7)});
  draw("places through the index buffer");
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof MESH, &MESH, GL_STATIC_DRAW);
  draw("new data");
  glBindBuffer(GL_COPY_WRITE_BUFFER, buffer);
  bindNewBuffer(GL_COPY_READ_BUFFER, 12, (GLuint[]){6, 7, 8});
  glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 0, 12);
  draw("a copy");
  TRY(glBufferData(GL_ARRAY_BUFFER, 4, NULL, GL_FLOAT));
  TRY(glBufferSubData(GL_ARRAY_BUFFER, sizeof MESH - 4, 8, &MESH));
  TRY(glCopyBufferSubData(GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER, 0, 4, 12));
  draw("after errors");
  printf("one name %d\n", integer(GL_ARRAY_BUFFER_BINDING) == (GLint)buffer && integer(GL_ELEMENT_ARRAY_BUFFER_BINDING) == (GLint)buffer);
}

static void writeOnGpu(GLuint buffer, GLuint array, GLuint program) {
  /* The clear colour is index 12 as four bytes. */
  glClearColor(12 / 255.0f, 0, 0, 0);
  glClear(GL_COLOR_BUFFER_BIT);
  glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
  glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, OFFSET(0));
  glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
  glBufferSubData(GL_ARRAY_BUFFER, 4, 8, (GLuint[]){13, 14});
  glClearColor(0, 0, 0, 0);
  glClear(GL_COLOR_BUFFER_BIT);
  draw("indices from pixels");

  /* WebGL captures to no buffer that is bound elsewhere. */
  bindNewVertexArray();
  glBindBuffer(GL_ARRAY_BUFFER, 0);
  glBindBuffer(GL_COPY_WRITE_BUFFER, 0);
  GLuint counter = attachShaders(GLSL(flat out int index; void main() { index = 18 + gl_VertexID; }), NULL, NULL);
  glTransformFeedbackVaryings(counter, 1, (const char *[]){"index"}, GL_INTERLEAVED_ATTRIBS);
  glUseProgram(linkProgram(counter));
  glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
  glEnable(GL_RASTERIZER_DISCARD);
  glBeginTransformFeedback(GL_POINTS);
  glDrawArrays(GL_POINTS, 0, 3);
  glEndTransformFeedback();
  glDisable(GL_RASTERIZER_DISCARD);
  glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
  glBindVertexArray(array);
  glUseProgram(program);
  draw("indices from transform feedback");
}

void testSharedBuffer(void) {
  for (int variant = 0; variant < 4; variant++) {
    GLuint program = useShaders(CELL_VERTEX, variant / 2 ? CELL_GEOMETRY : NULL, CELL_FRAGMENT);
    GLuint array = bindNewVertexArray();
    const GLenum targets[] = {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER};
    GLuint buffer = bindNewBuffer(targets[variant % 2], sizeof MESH, &MESH);
    glBindBuffer(targets[1 - variant % 2], buffer);
    readPlacesAt(offsetof(struct Mesh, places));
    writeThroughEachTarget(buffer);
    writeOnGpu(buffer, array, program);

    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glDeleteBuffers(1, &buffer);
    printf("deleted: %d %d %d\n", glIsBuffer(buffer), integer(GL_ARRAY_BUFFER_BINDING), integer(GL_ELEMENT_ARRAY_BUFFER_BINDING));
  }
}
