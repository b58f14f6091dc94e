#include "common.h"

static const char *VERTEX = "// A comment may come first.\n#version 430 core\n"
  "#define FIRST 20\n"
  "#ifdef GL_ES\n"
  "layout(location = 1) uniform float width;\n"
  "#elif __VERSION__ == 430 && defined GL_ARB_viewport_array\n"
  "layout(location = FIRST) uniform float width;\n"
  "#endif\n"
  "void main() { gl_Position = vec4(gl_VertexID == 1 ? width : -1, gl_VertexID == 2 ? 99 : -1, 0, 1); }";
static const char *GEOMETRY = "#version 430 core\n"
  "layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;"
  "layout(location = 0) uniform float reds[3];"
  "flat out float red;"
  "void main() { for (int at = 0; at < 3; at++) { gl_Position = gl_in[at].gl_Position; red = reds[2]; EmitVertex(); } }";
static const char *FRAGMENT = "#version 430 core\n"
  "struct Light { float unused; float green; };"
  "layout(location = 7) uniform Light light;"
  "layout(binding = 3) uniform sampler2D image;"
  "uniform float gain;"
  "flat in float red; out vec4 result;"
  "void main() { result = vec4(red, gain * light.green, texelFetch(image, ivec2(0), 0).b, 1); }";

#ifdef WITH_LAYOUT_FLAGS
/* Emscripten's own preprocessor still reads these. */
static const char *ES_VERTEX = "#version 300 es\n"
  "layout(location = 5) uniform float width;\n"
  "void main() {\n"
  "  gl_Position = vec4(gl_VertexID == 1 ? width : -1., gl_VertexID == 2 ? 99 : -1, 0, 1);\n"
  "#ifndef GL_OES_viewport_array\n"
  "  gl_Position.x = 9.;\n"
  "#endif\n"
  "}\n";
static const char *ES_GEOMETRY = "#version 320 es\n"
  "layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;"
  "void main() { for (int at = 0; at < 3; at++) { gl_Position = gl_in[at].gl_Position; EmitVertex(); } }";
static const char *ES_FRAGMENT = "#version 300 es\n"
  "precision highp float;\n"
  "layout(binding = 3) uniform sampler2D image;\n"
  "out vec4 result;\n"
  "void main() { result = texelFetch(image, ivec2(0), 0); }\n";
#endif

void testLocations(void) {
  glActiveTexture(GL_TEXTURE3);
  bindNewTexture(GL_TEXTURE_2D);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\0\0\x55\xff");
  GLuint program = useShaders(VERTEX, GEOMETRY, FRAGMENT);
  for (int link = 0; link < 2; link++) {
    glUniform1f(20, 0);
    glUniform1f(2, 0.2f);
    glUniform1f(8, 0.8f);
    glUniform1f(glGetUniformLocation(program, "gain"), 0.5f);
    printf("locations %d %d\n", glGetUniformLocation(program, "reds[2]"), glGetUniformLocation(program, "light.green"));
    glDrawArrays(GL_TRIANGLES, 0, 3);
    printCells("desktop shaders");
    linkProgram(program);
  }
  TRY(useShaders(VERTEX, NULL, NULL));

#ifdef WITH_LAYOUT_FLAGS
  for (int hasGeometry = 0; hasGeometry < 2; hasGeometry++) {
    useShaders(ES_VERTEX, hasGeometry ? ES_GEOMETRY : NULL, ES_FRAGMENT);
    glUniform1f(5, -0.5f);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    printCells("web: shaders of OpenGL ES");
  }
#endif
}
