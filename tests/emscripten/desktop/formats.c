#include "common.h"

static const char *SHOW = GLSL(uniform sampler2D image; out vec4 result; void main() { result = texelFetch(image, ivec2(0), 0); });

static void show(const char *label) {
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  printCells(label);
}

static void clearDepth(void) {
  glDrawBuffer(GL_NONE);
  glReadBuffer(GL_NONE);
  printf("status %#x\n", glCheckFramebufferStatus(GL_FRAMEBUFFER));
  glClear(GL_DEPTH_BUFFER_BIT);
}

static void clearColors(void) {
  const GLenum colors[][3] = {
      {GL_RED, GL_RED, GL_FLOAT},   {GL_RGBA, GL_RGBA, GL_FLOAT},        {GL_RGB, GL_RGBA, GL_UNSIGNED_BYTE},
      {GL_RG32F, GL_RGB, GL_FLOAT}, {GL_RGBA16F, GL_RGB, GL_HALF_FLOAT}, {GL_RGBA8, GL_BGRA, GL_UNSIGNED_BYTE},
      {GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT}};
  for (size_t at = 0; at < sizeof colors / sizeof *colors; at++) {
    GLuint texture = bindNewTexture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, colors[at][0], 4, 4, 0, colors[at][1], colors[at][2], NULL);
    bindNewFramebuffer();
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    glClearBufferfv(GL_COLOR, 0, (GLfloat[]){0.2f, 0.4f, 0.6f, 1});
    show("a colour texture");
  }
  bindNewRenderbuffer();
  TRY(glRenderbufferStorage(GL_RENDERBUFFER, GL_RGB, 4, 4));
  TRY(glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA, 4, 4));
  bindNewTexture(GL_TEXTURE_2D);
  TRY(glTexStorage2D(GL_TEXTURE_2D, 1, GL_DEPTH_COMPONENT, 4, 4));
}

/* The triangle lies at a depth of 0.5, so the copied depths hide its left half. */
static void blitToWindow(void) {
  GLuint renderbuffer = bindNewRenderbuffer();
  glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT, 32, 8);
  glClearBufferfv(GL_DEPTH, 0, (GLfloat[]){1});
  bindNewFramebuffer();
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, renderbuffer);
  clearDepth();
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
  glBlitFramebuffer(0, 0, 32, 8, 0, 0, 32, 8, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
  glEnable(GL_DEPTH_TEST);
  show("depths in the window");
  glDisable(GL_DEPTH_TEST);
}

void testFormats(void) {
  useShaders(COVER, NULL, SHOW);
  clearColors();
  glClearDepth(0.4);
  const GLenum depths[][3] = {
      {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_FLOAT},         {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE},
      {GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT, GL_FLOAT},       {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_FLOAT},
      {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_FLOAT},       {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT},
      {GL_DEPTH_STENCIL, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8}, {GL_DEPTH32F_STENCIL8, GL_DEPTH_COMPONENT, GL_FLOAT}};
  for (size_t at = 0; at < sizeof depths / sizeof *depths; at++) {
    GLuint texture = bindNewTexture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, depths[at][0], 4, 4, 0, depths[at][1], depths[at][2], NULL);
    bindNewFramebuffer();
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, texture, 0);
    clearDepth();
    show("a depth texture");
  }

  /* A blit needs the same format on both sides. */
  for (int samples = 0; samples <= 4; samples += 4) {
    GLuint renderbuffer = bindNewRenderbuffer(), texture = bindNewTexture(GL_TEXTURE_2D), resolved = bindNewFramebuffer();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 4, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT, NULL);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, texture, 0);
    if (samples) glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, GL_DEPTH_COMPONENT, 4, 4);
    else glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT, 4, 4);
    bindNewFramebuffer();
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, renderbuffer);
    clearDepth();
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved);
    glBlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    show("a renderbuffer's depth");
  }
  blitToWindow();

  for (int isImmutable = 0; isImmutable < 2; isImmutable++) {
    GLuint array = bindNewTexture(GL_TEXTURE_2D_ARRAY);
    if (isImmutable) glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_DEPTH_COMPONENT32, 4, 4, 2);
    else glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_DEPTH_COMPONENT, 4, 4, 2, 0, GL_DEPTH_COMPONENT, GL_FLOAT, NULL);
    bindNewFramebuffer();
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, array, 0);
    clearDepth();
  }

  const struct {
    GLenum internalFormat, format, type;
    const void *pixel;
  } images[] = {{GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_FLOAT, (GLfloat[]){0.2f}},
                {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, (GLushort[]){0x9999}},
                {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, (GLuint[]){0xcccccccc}},
                {GL_RED, GL_RED, GL_UNSIGNED_BYTE, "\x10"},
                {GL_RG, GL_RG, GL_UNSIGNED_BYTE, "\x10\x20"},
                {GL_SRGB, GL_RGB, GL_UNSIGNED_BYTE, "\xbc\xff\x00"},
                {GL_SRGB_ALPHA, GL_RGBA, GL_UNSIGNED_BYTE, "\x00\xbc\xff\xff"}};
  for (size_t at = 0; at < sizeof images / sizeof *images; at++) {
    bindNewTexture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, images[at].internalFormat, 1, 1, 0, images[at].format, images[at].type, images[at].pixel);
    show("an upload");
  }
}
