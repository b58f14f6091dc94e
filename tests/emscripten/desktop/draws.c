#include "common.h"
#include "cells.h"

static const GLfloat PLACES[] = CELLS;
static const struct {
  GLuint ints[3];
  GLushort shorts[8];
  GLubyte bytes[4];
} INDICES = {{0, 1, 2}, {0, 1, 2, 0xffff, 3, 4, 5, 0}, {9, 10, 11}};
enum { SHORTS = 12, BYTES = 28 };

static void drawEachCall(void) {
  glDrawElementsBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_INT, OFFSET(0), 3);
  glDrawElementsBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, OFFSET(BYTES), -9);
  glDrawRangeElementsBaseVertex(GL_TRIANGLES, 0, 2, 3, GL_UNSIGNED_SHORT, OFFSET(SHORTS), 6);
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, OFFSET(BYTES));
  glDrawElementsInstancedBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_INT, OFFSET(0), 2, 15);
  printCells("each type");

  glDrawElementsBaseVertex(GL_TRIANGLE_STRIP, 7, GL_UNSIGNED_SHORT, OFFSET(SHORTS), 6);
  const void *offsets[] = {OFFSET(SHORTS), OFFSET(SHORTS + 8), OFFSET(SHORTS)};
  glMultiDrawElementsBaseVertex(GL_TRIANGLES, (GLsizei[]){3, 3, 0}, GL_UNSIGNED_SHORT, offsets, 3, (GLint[]){12, 18, 3});
  glMultiDrawElements(GL_TRIANGLES, (GLsizei[]){3, 3}, GL_UNSIGNED_SHORT, offsets, 1);
  glMultiDrawArrays(GL_TRIANGLES, (GLint[]){15, 18}, (GLsizei[]){3, 3}, 2);
  printCells("a restart, and several draws");

  glDrawArraysInstancedBaseInstance(GL_TRIANGLES, 0, 3, 2, 1);
  glDrawElementsInstancedBaseInstance(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, OFFSET(BYTES), 1, 3);
  glDrawElementsInstancedBaseVertexBaseInstance(GL_TRIANGLES, 3, GL_UNSIGNED_INT, OFFSET(0), 2, 12, 2);
  glDrawArraysInstanced(GL_TRIANGLES, 21, 3, 1);
  printCells("base instances");
}

static void drawFirstIndices(const char *label) {
  glDrawElementsBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_INT, OFFSET(0), 3);
  printCells(label);
}

static void changeIndices(void) {
  glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, 12, (GLuint[]){3, 4, 5});
  drawFirstIndices("after a write");
  bindNewBuffer(GL_COPY_READ_BUFFER, 12, (GLuint[]){6, 7, 8});
  glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_ELEMENT_ARRAY_BUFFER, 0, 0, 12);
  drawFirstIndices("after a copy");
  memcpy(glMapBuffer(GL_ELEMENT_ARRAY_BUFFER, GL_WRITE_ONLY), (GLuint[]){9, 10, 11}, 12);
  glUnmapBuffer(GL_ELEMENT_ARRAY_BUFFER);
  drawFirstIndices("after a mapping");
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, 14, (GLuint[]){12, 13, 14, 0}, GL_STATIC_DRAW);
  drawFirstIndices("after new data");
  GLint size;
  glGetBufferParameteriv(GL_ELEMENT_ARRAY_BUFFER, GL_BUFFER_SIZE, &size);
  printf("size %d\n", size);
  TRY(glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 12, 8, PLACES));
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof INDICES, &INDICES, GL_DYNAMIC_DRAW);
}

/* The port must know each vertex array's index buffer. */
static void switchVertexArrays(void) {
  GLuint first = integer(GL_VERTEX_ARRAY_BINDING), second = bindNewVertexArray();
  bindNewBuffer(GL_ARRAY_BUFFER, sizeof PLACES, PLACES);
  readPlacesAt(0);
  GLuint indices = bindNewBuffer(GL_ELEMENT_ARRAY_BUFFER, 12, (GLuint[]){6, 7, 8});
  drawFirstIndices("a second array");
  glBindVertexArray(first);
  drawFirstIndices("the first array");
  glBindVertexArray(second);
  glDeleteBuffers(1, &indices);
  TRY(glMapBuffer(GL_ELEMENT_ARRAY_BUFFER, GL_READ_ONLY));
  bindNewBuffer(GL_ELEMENT_ARRAY_BUFFER, 12, (GLuint[]){6, 7, 8});
  glDeleteVertexArrays(1, &second);
  TRY(glMapBuffer(GL_ELEMENT_ARRAY_BUFFER, GL_READ_ONLY));
  glBindVertexArray(first);
}

/* A program that streams its vertices has a new base for each draw. */
static void streamVertices(void) {
  enum { COUNT = 3 << 15 };
  GLushort *indices = calloc(COUNT, sizeof *indices);
  memcpy(indices, INDICES.shorts, 6);
  bindNewBuffer(GL_ELEMENT_ARRAY_BUFFER, COUNT * sizeof *indices, indices);
  for (int base = 1; base <= 100; base++)
    glDrawElementsInstancedBaseVertex(GL_TRIANGLES, COUNT, GL_UNSIGNED_SHORT, OFFSET(0), 0, base);
  for (int base = 3; base < 24; base += 6) glDrawElementsBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, OFFSET(0), base);
  printCells("after many bases");
  WEB(printf("web: within the limit %d\n", EM_ASM_INT(return GLctx.getBufferParameter(0x8893, 0x8764) < 19e6)));
}

/* New indices for each draw leave the old ones behind, which must not make the buffer grow. */
static void streamIndices(void) {
  bindNewBuffer(GL_ELEMENT_ARRAY_BUFFER, 12, NULL);
  for (GLuint round = 0; round < 500; round++) {
    GLuint first = 3 * (round % 4);
    glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, 12, (GLuint[]){first, first + 1, first + 2});
    glDrawElementsBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_INT, OFFSET(0), 3);
  }
  printCells("after many writes");
  WEB(printf("web: still small %d\n", EM_ASM_INT(return GLctx.getBufferParameter(0x8893, 0x8764) < 100)));
  GLuint indices[4];
  TRY(glGetBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, sizeof indices, indices));
}

/* A buffer that is deleted stays in a vertex array that is not bound, but cannot be bound again. */
static void deleteInstances(GLuint buffer) {
  GLuint array = integer(GL_VERTEX_ARRAY_BINDING);
  bindNewVertexArray();
  glDeleteBuffers(1, &buffer);
  glBindVertexArray(array);
  WEB(glDrawArraysInstancedBaseInstance(GL_TRIANGLES, 0, 3, 0, 1));
  WEB(printf("web: a deleted attribute %d\n", glGetError() == (EM_ASM_INT(return !GLctx.dibvbi) ? GL_INVALID_OPERATION : 0)));
  glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 2);
  printCells("instances from a deleted buffer");
}

void testDraws(void) {
  glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
  bindNewBuffer(GL_ARRAY_BUFFER, sizeof PLACES, PLACES);
  readPlacesAt(0);
  GLuint instances = bindNewBuffer(GL_ARRAY_BUFFER, 8, (GLushort[]){0x1010, 0x2020, 0x3030, 0x4040});
  glVertexAttribPointer(1, 1, GL_UNSIGNED_SHORT, GL_TRUE, 0, NULL);
  glVertexAttribDivisor(1, 1);
  glEnableVertexAttribArray(1);
  bindNewBuffer(GL_ELEMENT_ARRAY_BUFFER, sizeof INDICES, &INDICES);

  for (int fetches = 0; fetches < 2; fetches++) {
    useShaders(CELL_VERTEX, fetches ? CELL_GEOMETRY : NULL, CELL_FRAGMENT);
    drawEachCall();
    changeIndices();
  }

  useShaders(CELL_VERTEX, NULL, CELL_FRAGMENT);
  for (int frame = 0; frame < 4; frame++) {
    WEB(EM_ASM(transfers = 0));
    drawEachCall();
  }
  WEB(printf("web: transfers in a steady frame %d\n", EM_ASM_INT(return transfers)));

  TRY(glDrawElementsBaseVertex(GL_TRIANGLES, -1, GL_UNSIGNED_INT, OFFSET(0), 3));
  TRY(glDrawElementsBaseVertex(GL_TRIANGLES, 3, GL_FLOAT, OFFSET(0), 3));
  TRY(glDrawElementsBaseVertex(0x99, 3, GL_UNSIGNED_INT, OFFSET(0), 3));
  TRY(glDrawElementsInstancedBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_INT, OFFSET(0), -1, 3));
  TRY(glDrawRangeElementsBaseVertex(GL_TRIANGLES, 2, 1, 3, GL_UNSIGNED_INT, OFFSET(0), 3));
  TRY(glMultiDrawElementsBaseVertex(GL_TRIANGLES, (GLsizei[]){3, -1}, GL_UNSIGNED_INT, (const void *[]){0, 0}, 2, (GLint[]){3, 3}));
  WEB(glDrawElementsBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_INT, OFFSET(BYTES), 3));
  WEB(printf("web: beyond the buffer %#x\n", glGetError()));
  printCells("after errors");
  switchVertexArrays();
  streamVertices();
  streamIndices();
  deleteInstances(instances);
}
