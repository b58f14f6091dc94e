/* Draws to the layers of each kind of texture, and prints pixels, queries and errors. Native OpenGL must print the same. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include "context.h"

/* Each of three layers gets a pixel of its own, in a colour of its own. */
static const char *VERTEX = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }";
static const char *GEOMETRY = "layout(triangles, invocations = 3) in;"
    "layout(triangle_strip, max_vertices = 3) out;"
    "flat out vec4 colour;"
    "void main() {"
    "  for (int i = 0; i < 3; i++) {"
    "    gl_Layer = gl_InvocationID;"
    "    gl_ViewportIndex = gl_InvocationID;"
    "    gl_Position = gl_in[i].gl_Position;"
    "    colour = vec4(1, gl_InvocationID % 2, gl_InvocationID / 2, 1);"
    "    EmitVertex();"
    "  }"
    "}";
static const char *FRAGMENT = "flat in vec4 colour; out vec4 result; void main() { result = colour; }";

static void attach(GLuint program, GLenum type, const char *code) {
  const char *parts[] = {"#version 410 core\n", code};
  GLuint shader = glCreateShader(type);
  glShaderSource(shader, 2, parts, NULL);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

/* Level 1 is 4 pixels wide, and has 4 layers or 6 faces. */
static GLuint createTexture(GLenum target) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(target, texture);
  if (target == GL_TEXTURE_2D || target == GL_TEXTURE_CUBE_MAP) glTexStorage2D(target, 2, GL_RGBA8, 8, 8);
  else glTexStorage3D(target, 2, GL_RGBA8, 8, 8, target == GL_TEXTURE_3D ? 8 : 4);
  return texture;
}

static void drawAndPrint(GLenum target, GLuint texture) {
  glClear(GL_COLOR_BUFFER_BIT);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  for (int layer = 0; layer < 4; layer++) {
    GLenum face = GL_TEXTURE_CUBE_MAP_POSITIVE_X + layer;
    if (target == GL_TEXTURE_CUBE_MAP) glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, face, texture, 1);
    else glFramebufferTextureLayer(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 1, layer);
    unsigned char row[16];
    glReadPixels(0, 0, 4, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
    printf("layer %d:", layer);
    for (int at = 0; at < 16; at++) printf(at % 4 ? "%02x" : " %02x", row[at]);
    puts("");
  }
}

static void printAttachment(GLuint texture) {
  GLint name = -1, isLayered = -1;
  glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, &name);
  if (name) glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_LAYERED, &isLayered);
  printf(" attached %d, layered %d, status %x\n", (GLuint)name == texture, isLayered, glCheckFramebufferStatus(GL_FRAMEBUFFER));
}

#define TRY(...) (glFramebufferTexture(__VA_ARGS__), printf("%s: error %u,", #__VA_ARGS__, glGetError()), printAttachment(texture))

int main(void) {
  openContext();
  GLuint program = glCreateProgram(), array, framebuffers[2], texture, unbound;
  attach(program, GL_VERTEX_SHADER, VERTEX);
  attach(program, GL_GEOMETRY_SHADER, GEOMETRY);
  attach(program, GL_FRAGMENT_SHADER, FRAGMENT);
  glLinkProgram(program);
  glUseProgram(program);
  glGenVertexArrays(1, &array);
  glBindVertexArray(array);
  for (int index = 0; index < 3; index++) glViewportIndexedf(index, index, 0, 1, 4);
  glClearColor(0, 1, 0, 1);
  glGenFramebuffers(2, framebuffers);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffers[0]);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffers[1]);

  const GLenum targets[] = {GL_TEXTURE_CUBE_MAP, GL_TEXTURE_3D, GL_TEXTURE_2D_ARRAY};
  for (int at = 0; at < 3; at++) {
    texture = createTexture(targets[at]);
    TRY(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 1);
    drawAndPrint(targets[at], texture);
  }

  GLuint flat = createTexture(GL_TEXTURE_2D), deleted = createTexture(GL_TEXTURE_2D_ARRAY);
  glGenTextures(1, &unbound);
  glDeleteTextures(1, &deleted);
  TRY(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 9999, 0);
  TRY(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 0xFFFFFFFF, 0);
  TRY(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, deleted, 0);
  TRY(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, unbound, 0);
  TRY(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, flat, -1);
  TRY(GL_TEXTURE_2D, GL_COLOR_ATTACHMENT0, flat, 1);
  TRY(GL_FRAMEBUFFER, GL_TEXTURE_2D, flat, 1);
  TRY(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, flat, 1);
  TRY(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, 0, 0);
  glClearColor(0, 0, 1, 1);
  drawAndPrint(GL_TEXTURE_2D_ARRAY, texture);
  TRY(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture = flat, 1);
  TRY(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 0, 0);
  printf("error %u\ndone\n", glGetError());
}
