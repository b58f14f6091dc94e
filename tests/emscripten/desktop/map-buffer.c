#include "common.h"
#include "cells.h"

#define TRY_MAP(call) printf("%s: %d", #call, !!(call)), printf(", error %#x\n", glGetError())

static void printBuffer(const char *label) {
  char text[9] = "";
  glGetBufferSubData(GL_UNIFORM_BUFFER, 0, 8, text);
  printf("%s: %s, error %#x\n", label, text, glGetError());
}

static void printMapping(void *expected) {
  const GLenum pnames[] = {GL_BUFFER_MAPPED, GL_BUFFER_ACCESS, GL_BUFFER_ACCESS_FLAGS, GL_BUFFER_MAP_OFFSET, GL_BUFFER_MAP_LENGTH};
  for (int at = 0; at < 5; at++) {
    GLint narrow = -1;
    GLint64 wide = -1;
    glGetBufferParameteriv(GL_UNIFORM_BUFFER, pnames[at], &narrow);
    glGetBufferParameteri64v(GL_UNIFORM_BUFFER, pnames[at], &wide);
    printf("%#x %#x, ", narrow, (int)wide);
  }
  void *pointer = &pointer;
  glGetBufferPointerv(GL_UNIFORM_BUFFER, GL_BUFFER_MAP_POINTER, &pointer);
  printf("pointer %d\n", pointer == expected);
}

static void tryErrors(void) {
  TRY_MAP(glMapBufferRange(GL_TEXTURE_2D, 0, 4, GL_MAP_WRITE_BIT));
  TRY_MAP(glMapBufferRange(GL_PIXEL_PACK_BUFFER, 0, 4, GL_MAP_WRITE_BIT));
  TRY_MAP(glMapBufferRange(GL_UNIFORM_BUFFER, -1, 4, GL_MAP_WRITE_BIT));
  TRY_MAP(glMapBufferRange(GL_UNIFORM_BUFFER, 6, 4, GL_MAP_WRITE_BIT));
  TRY_MAP(glMapBufferRange(GL_UNIFORM_BUFFER, 0, 0, GL_MAP_WRITE_BIT));
  TRY_MAP(glMapBufferRange(GL_UNIFORM_BUFFER, 0, 4, 0));
  TRY_MAP(glMapBufferRange(GL_UNIFORM_BUFFER, 0, 4, GL_MAP_WRITE_BIT | 0x1000));
  TRY_MAP(glMapBufferRange(GL_UNIFORM_BUFFER, 0, 4, GL_MAP_READ_BIT | GL_MAP_INVALIDATE_RANGE_BIT));
  TRY_MAP(glMapBufferRange(GL_UNIFORM_BUFFER, 0, 4, GL_MAP_READ_BIT | GL_MAP_FLUSH_EXPLICIT_BIT));
  TRY_MAP(glMapBuffer(GL_UNIFORM_BUFFER, GL_FLOAT));
  TRY_MAP(glUnmapBuffer(GL_UNIFORM_BUFFER));
  TRY_MAP(glUnmapBuffer(GL_TEXTURE_2D));
  TRY(glFlushMappedBufferRange(GL_UNIFORM_BUFFER, 0, 1));
  TRY_MAP(glMapBufferRange(GL_UNIFORM_BUFFER, 0, 4, GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT));
  TRY_MAP(glMapBuffer(GL_UNIFORM_BUFFER, GL_READ_ONLY));
  TRY(glFlushMappedBufferRange(GL_UNIFORM_BUFFER, 2, 3));
  TRY(glBufferSubData(GL_UNIFORM_BUFFER, 0, 1, "!"));
  TRY_MAP(glUnmapBuffer(GL_UNIFORM_BUFFER));
}

static void mapAfterOtherBinds(void) {
  GLuint other = bindNewBuffer(GL_UNIFORM_BUFFER, 8, "other..."), bound = bindNewBuffer(GL_UNIFORM_BUFFER, 8, "bound...");
  glMapBuffer(GL_UNIFORM_BUFFER, GL_READ_WRITE), glUnmapBuffer(GL_UNIFORM_BUFFER);
  TRY(glBindBufferRange(GL_UNIFORM_BUFFER, 9999, other, 0, 8));
  glBufferSubData(GL_UNIFORM_BUFFER, 0, 1, "B");
  printf("after a failed bind %.8s\n", (char *)glMapBuffer(GL_UNIFORM_BUFFER, GL_READ_ONLY));
  glUnmapBuffer(GL_UNIFORM_BUFFER);

  /* JavaScript may share the context. */
#ifdef __EMSCRIPTEN__
  EM_ASM(GLctx.bindBuffer(GLctx.UNIFORM_BUFFER, GL.buffers[$0]), other);
#else
  glBindBuffer(GL_UNIFORM_BUFFER, other);
#endif
  printf("after another's bind %.8s\n", (char *)glMapBuffer(GL_UNIFORM_BUFFER, GL_READ_ONLY));
  glDeleteBuffers(2, (GLuint[]){other, bound});
}

static void mapCaptureBuffer(void) {
  GLuint buffer = bindNewBuffer(GL_ARRAY_BUFFER, 8, "captured");
  glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
  char *mapped = glMapBuffer(GL_ARRAY_BUFFER, GL_READ_WRITE), text[8];
  mapped[0] = mapped[7];
  glUnmapBuffer(GL_ARRAY_BUFFER);
  glGetBufferSubData(GL_ARRAY_BUFFER, 0, 8, text);
  printf("on a capture point %.8s", text);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer);
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, 8, "replaced", GL_STATIC_DRAW);
  glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, 1, "R");
  glGetBufferSubData(GL_ARRAY_BUFFER, 0, 8, text);
  printf(" %.8s", text);
  GLint kept;
  glGetIntegeri_v(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, 0, &kept);
  printf(", kept %d %d, error %#x\n", kept == (GLint)buffer, integer(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING) == kept, glGetError());
  glDeleteBuffers(1, &buffer);
}

void testMapBuffer(void) {
  GLuint buffer = bindNewBuffer(GL_UNIFORM_BUFFER, 8, "abcdefgh");
  printMapping(NULL);
  char *text = glMapBufferRange(GL_UNIFORM_BUFFER, 2, 3, GL_MAP_READ_BIT);
  printf("read %.3s\n", text);
  printMapping(text);
  glUnmapBuffer(GL_UNIFORM_BUFFER);
  memcpy(glMapBufferRange(GL_UNIFORM_BUFFER, 6, 2, GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT), "GH", 2);
  glUnmapBuffer(GL_UNIFORM_BUFFER);
  printBuffer("an invalidated range");
  (text = glMapBuffer(GL_UNIFORM_BUFFER, GL_WRITE_ONLY))[1] = 'B';
  printMapping(text);
  glUnmapBuffer(GL_UNIFORM_BUFFER);
  printBuffer("one letter");

  WEB(EM_ASM(reads = 0));
  glBufferSubData(GL_UNIFORM_BUFFER, 3, 1, "D");
  text = glMapBufferRange(GL_UNIFORM_BUFFER, 2, 4, GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT | GL_MAP_UNSYNCHRONIZED_BIT);
  text[2] = 'E';
  glFlushMappedBufferRange(GL_UNIFORM_BUFFER, 1, 2);
  glUnmapBuffer(GL_UNIFORM_BUFFER);
  WEB(printf("web: reads for a later mapping %d\n", EM_ASM_INT(return reads)));
  printBuffer("a flushed part");
  tryErrors();
  printBuffer("after errors");

  glMapBuffer(GL_UNIFORM_BUFFER, GL_READ_WRITE);
  glBufferData(GL_UNIFORM_BUFFER, 9, "12345678", GL_STREAM_DRAW);
  printMapping(NULL);
  text = glMapBuffer(GL_UNIFORM_BUFFER, GL_READ_WRITE);
  text[0] = text[7];
  glUnmapBuffer(GL_UNIFORM_BUFFER);
  printBuffer("new data while mapped");
  glMapBuffer(GL_UNIFORM_BUFFER, GL_READ_WRITE);
  TRY(glDeleteBuffers(1, &buffer));
  mapAfterOtherBinds();
  mapCaptureBuffer();

  /* The heap cannot grow, so a mapping that is not freed would run out of it. */
  int mapped = 0;
  for (int round = 0; round < 24; round++) {
    buffer = bindNewBuffer(GL_ARRAY_BUFFER, 1 << 20, NULL);
    for (int times = 0; times < 2; times++) {
      glBufferData(GL_ARRAY_BUFFER, 1 << 20, NULL, GL_STREAM_DRAW);
      mapped += !!glMapBufferRange(GL_ARRAY_BUFFER, 0, 1 << 20, GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT);
    }
    glDeleteBuffers(1, &buffer);
  }
  printf("mapped %d times\n", mapped);

  useShaders(CELL_VERTEX, CELL_GEOMETRY, CELL_FRAGMENT);
  bindNewBuffer(GL_ARRAY_BUFFER, 24, NULL);
  readPlacesAt(0);
  for (int cell = 2; cell < 4; cell++) {
    memcpy(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY), (GLfloat[]){CELL(cell)}, 24);
    glUnmapBuffer(GL_ARRAY_BUFFER);
    glDrawArrays(GL_TRIANGLES, 0, 3);
  }
  printCells("mapped vertices");
}
