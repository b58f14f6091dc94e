#include "common.h"

#define SIZES(X) X(1) X(2) X(3) X(4)
#define SHAPES(X) X(2, 4) X(3, 9) X(4, 16) X(2x3, 6) X(3x2, 6) X(2x4, 8) X(4x2, 8) X(3x4, 12) X(4x3, 12)
#define FIRST_1(list) list[0]
#define FIRST_2(list) list[0], list[1]
#define FIRST_3(list) list[0], list[1], list[2]
#define FIRST_4(list) list[0], list[1], list[2], list[3]

static const char *ALL_TYPES = GLSL(
  uniform float f1[2]; uniform vec2 f2[2]; uniform vec3 f3[2]; uniform vec4 f4[2];
  uniform int i1[2]; uniform ivec2 i2[2]; uniform ivec3 i3[2]; uniform ivec4 i4[2];
  uniform uint ui1[2]; uniform uvec2 ui2[2]; uniform uvec3 ui3[2]; uniform uvec4 ui4[2];
  uniform mat2 m2; uniform mat3 m3; uniform mat4 m4; uniform mat2x3 m2x3; uniform mat3x2 m3x2;
  uniform mat2x4 m2x4; uniform mat4x2 m4x2; uniform mat3x4 m3x4; uniform mat4x3 m4x3;
  uniform int at;
  out vec4 result;
  void main() {
    result = vec4(f1[at] + f2[at].x + f3[at].x + f4[at].x, i1[at] + i2[at].x + i3[at].x + i4[at].x,
                  ui1[at] + ui2[at].x + ui3[at].x + ui4[at].x, 0) / 255;
    result.a = m2[0].x + m3[0].x + m4[0].x + m2x3[0].x + m3x2[0].x + m2x4[0].x + m4x2[0].x + m3x4[0].x + m4x3[0].x;
  });
static const char *TINT = GLSL(uniform vec4 tint; out vec4 result; void main() { result = tint; });

static void printUniform(GLuint program, const char *name, int count) {
  GLfloat values[16];
  if (name[0] == 'f' || name[0] == 'm') glGetUniformfv(program, glGetUniformLocation(program, name), values);
  else {
    GLuint words[4];
    if (name[0] == 'u') glGetUniformuiv(program, glGetUniformLocation(program, name), words);
    else glGetUniformiv(program, glGetUniformLocation(program, name), (GLint *)words);
    for (int at = 0; at < count; at++) values[at] = words[at];
  }
  printf("%s:", name);
  for (int at = 0; at < count; at++) printf(" %g", values[at]);
  puts("");
}

static void setEachType(GLuint program, int first) {
  GLfloat f[16];
  GLint i[8];
  GLuint ui[8];
  for (int at = 0; at < 16; at++) f[at] = first + at, i[at % 8] = first + at, ui[at % 8] = first + 2 * at;
#define SET(size, type) \
  glProgramUniform##size##type##v(program, glGetUniformLocation(program, #type #size), 2, type); \
  glProgramUniform##size##type(program, glGetUniformLocation(program, #type #size), FIRST_##size((type + 1))); \
  printUniform(program, #type #size, size), printUniform(program, #type #size "[1]", size);
#define SET_VECTORS(size) SET(size, f) SET(size, i) SET(size, ui)
#define SET_MATRIX(shape, count) \
  glProgramUniformMatrix##shape##fv(program, glGetUniformLocation(program, "m" #shape), 1, GL_TRUE, f); \
  printUniform(program, "m" #shape, count);
  SIZES(SET_VECTORS) SHAPES(SET_MATRIX)
}

static void draw(const char *label) {
  glDrawArrays(GL_TRIANGLES, 0, 3);
  printCells(label);
}

void testProgramUniforms(void) {
  GLuint other = linkProgram(attachShaders(COVER, NULL, ALL_TYPES));
  setEachType(other, 1);
  printf("in use %d\n", integer(GL_CURRENT_PROGRAM));
  GLuint tinted = useShaders(COVER, NULL, TINT);
  GLint tint = glGetUniformLocation(tinted, "tint");
  glProgramUniform4f(tinted, tint, 0.2f, 0.4f, 0.6f, 1);
  setEachType(other, 5);
  draw("the program that stayed in use");
  glUniform4f(tint, 1, 0, 0, 1);
  draw("its own uniform");

  TRY(glProgramUniform1f(0, tint, 1));
  TRY(glProgramUniform1f(9999, tint, 1));
  TRY(glProgramUniform1f(glCreateShader(GL_VERTEX_SHADER), tint, 1));
  TRY(glProgramUniform1f(glCreateProgram(), tint, 1));
  TRY(glProgramUniform1f(other, -1, 1));
  TRY(glProgramUniform1f(other, glGetUniformLocation(other, "i1"), 1));
  GLuint broken = attachShaders(COVER, NULL, GLSL(void undefined(); void main() { undefined(); }));
  glLinkProgram(broken);
  TRY(glUseProgram(broken));
  TRY(glProgramUniform1i(other, glGetUniformLocation(other, "at"), 0));
  draw("after errors");
  glUseProgram(other);
  draw("the other program");

  glDeleteProgram(other);
  WEB(glProgramUniform4f(tinted, tint, 0, 0, 0, 0), printf("web: while a deleted one is in use %#x\n", glGetError()));
  draw("the deleted program");
}
