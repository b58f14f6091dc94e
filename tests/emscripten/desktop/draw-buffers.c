#include "common.h"

enum { COLOUR = GL_COLOR_ATTACHMENT0 };
static const char *ONE = GLSL(uniform vec4 tint; out vec4 result; void main() { result = tint; });
static const char *TWO = GLSL(out vec4 red; out vec4 green; void main() { red = vec4(1, 0, 0, 1); green = vec4(0, 1, 0, 1); });

static void printPixel(void) {
  GLubyte pixel[4];
  glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
  printf(" %02x%02x%02x", pixel[0], pixel[1], pixel[2]);
}

/* The first pixel is that of the read buffer as it was, which is attachment 2 after each call of this. */
static void printAttachments(const char *label) {
  printf("%s: buffers %#x %#x, read %#x,", label, integer(GL_DRAW_BUFFER), integer(GL_DRAW_BUFFER1), integer(GL_READ_BUFFER));
  printPixel();
  for (int at = 0; at < 3; at++) glReadBuffer(COLOUR + at), printPixel();
  printf(", error %#x\n", glGetError());
}

static void drawTint(GLuint program, float blue) {
  glUseProgram(program);
  glUniform4f(glGetUniformLocation(program, "tint"), 0, 0, blue, 1);
  glDrawArrays(GL_TRIANGLES, 0, 3);
}

void testDrawBuffers(void) {
  GLuint one = useShaders(COVER, NULL, ONE), two = attachShaders(COVER, NULL, TWO);
  glBindFragDataLocation(two, 1, "red");
  glBindFragDataLocationIndexed(two, 0, 0, "green");
  TRY(glBindFragDataLocation(two, 99, "red"));
  TRY(glBindFragDataLocation(two, 0, "gl_red"));
  TRY(glBindFragDataLocation(9999, 0, "red"));
  linkProgram(two);
  printf("outputs %d %d\n", glGetFragDataLocation(two, "red"), glGetFragDataLocation(two, "green"));

  glDrawBuffer(GL_NONE), drawTint(one, 1), printCells("the window's none");
  glDrawBuffer(GL_BACK_LEFT), glReadBuffer(GL_BACK_LEFT), drawTint(one, 1), printCells("the window's back");
  TRY(glDrawBuffer(COLOUR));

  /* An image of each kind. */
  GLuint framebuffer = bindNewFramebuffer(), flat = bindNewTexture(GL_TEXTURE_2D), array = bindNewTexture(GL_TEXTURE_2D_ARRAY);
  glTexStorage2D(GL_TEXTURE_2D, 2, GL_RGBA8, 8, 8);
  glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, 4, 4, 3);
  GLuint renderbuffer = bindNewRenderbuffer();
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
  glFramebufferTexture2D(GL_FRAMEBUFFER, COLOUR, GL_TEXTURE_2D, flat, 1);
  glFramebufferTextureLayer(GL_FRAMEBUFFER, COLOUR + 1, array, 0, 1);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, COLOUR + 2, GL_RENDERBUFFER, renderbuffer);
  glDrawBuffers(3, (GLenum[]){COLOUR, COLOUR + 1, COLOUR + 2});
  glClear(GL_COLOR_BUFFER_BIT);

  for (int at = 2; at >= 0; at--) glDrawBuffer(COLOUR + at), drawTint(one, 0.2f * (at + 1)), printAttachments("one buffer");
  glDrawBuffers(2, (GLenum[]){COLOUR + 2, COLOUR});
  glUseProgram(two);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  printAttachments("two buffers");

  GLint name, layer;
  glFramebufferTextureLayer(GL_FRAMEBUFFER, COLOUR, array, 0, 2);
  glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, COLOUR, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER, &layer);
  glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, COLOUR + 2, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, &name);
  printf("attached %d %d\n", layer, name == (GLint)renderbuffer);
  glClearBufferfv(GL_COLOR, 1, (GLfloat[]){1, 1, 0, 1});
  printAttachments("a new image");

  TRY(glDrawBuffer(GL_BACK));
  TRY(glDrawBuffer(GL_FLOAT));
  TRY(glDrawBuffers(2, (GLenum[]){COLOUR + 1, COLOUR + 1}));
  TRY(glDrawBuffers(-1, NULL));
  TRY(glFramebufferTextureLayer(GL_FRAMEBUFFER, COLOUR + 1, flat, 0, 0));
  printAttachments("after errors");

  glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
  glDrawBuffer(COLOUR + 1), drawTint(one, 1);
  printf("reading %d\n", integer(GL_READ_FRAMEBUFFER_BINDING));
  glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
  printAttachments("while another was read");

  /* A layered framebuffer whose only image is not the first. */
  bindNewFramebuffer();
  glFramebufferTexture(GL_FRAMEBUFFER, COLOUR + 3, array, 0);
  glDrawBuffer(COLOUR + 3);
  drawTint(useShaders(COVER, GLSL(
    layout(triangles) in;
    layout(triangle_strip, max_vertices = 3) out;
    void main() { for (int at = 0; at < 3; at++) { gl_Layer = 2; gl_Position = gl_in[at].gl_Position; EmitVertex(); } }), ONE), 0.8f);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  printAttachments("a layer");

  /* An image that is deleted stays in a framebuffer that is not bound, but cannot be attached again. */
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glDeleteRenderbuffers(1, &renderbuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  WEB(glDrawBuffer(COLOUR + 2), printf("web: to a deleted image %#x\n", glGetError()));
  printAttachments("with a deleted image");
}
