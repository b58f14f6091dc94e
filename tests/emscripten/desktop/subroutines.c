#include "common.h"

static const char *SHADES = GLSL(
  subroutine vec4 Shade();
  layout(index = 0) subroutine(Shade) vec4 red() { return vec4(1, 0, 0, 1); }
  layout(index = 1) subroutine(Shade) vec4 green() { return vec4(0, 1, 0, 1); }
  subroutine uniform Shade shades[2];
  out vec4 result;
  void main() { result = gl_FragCoord.x < 32 ? shades[0]() : shades[1](); });

void testSubroutines(void) {
  char source[1000], name[16];
  /* Explicit indices give Mesa and the port the same numbers. */
  snprintf(source, sizeof source, "#version 430 core%s", strchr(SHADES, '\n'));
  const GLenum STAGE = GL_FRAGMENT_SHADER;
  GLuint other = useShaders(COVER, NULL, GLSL(uniform vec4 tint; out vec4 result; void main() { result = tint; }));
  GLuint program = useShaders(COVER, NULL, source);
  GLuint indices[] = {glGetSubroutineIndex(program, STAGE, "green"), glGetSubroutineIndex(program, STAGE, "red")};
  printf("indices %u %u %d\n", indices[0], indices[1], glGetSubroutineIndex(program, STAGE, "blue") == GL_INVALID_INDEX);
  printf("locations %d %d\n", glGetSubroutineUniformLocation(program, STAGE, "shades[1]"), glGetSubroutineUniformLocation(program, STAGE, "none"));

  GLint values[2];
  GLsizei length;
  glGetProgramStageiv(program, STAGE, GL_ACTIVE_SUBROUTINES, &values[0]);
  glGetProgramStageiv(program, STAGE, GL_ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS, &values[1]);
  printf("counts %d %d\n", values[0], values[1]);
  glGetActiveSubroutineUniformiv(program, STAGE, 0, GL_COMPATIBLE_SUBROUTINES, values);
  printf("compatible %d\n", 1 << values[0] | 1 << values[1]);
  glGetActiveSubroutineName(program, STAGE, 1, 4, &length, name);
  printf("a name that is cut: %s %d\n", name, length);
  glGetActiveSubroutineUniformName(program, STAGE, 0, sizeof name, NULL, name);
  printf("the uniform: %s\n", name);

  glUniformSubroutinesuiv(STAGE, 2, indices);
  glProgramUniform4f(other, glGetUniformLocation(other, "tint"), 1, 1, 1, 1);
  TRY(glUniformSubroutinesuiv(STAGE, 1, indices));
  TRY(glUniformSubroutinesuiv(STAGE, -1, indices));
  TRY(glGetSubroutineIndex(9999, STAGE, "red"));
  TRY(glGetActiveSubroutineName(program, STAGE, 2, sizeof name, NULL, name));
  glGetUniformSubroutineuiv(STAGE, 0, &indices[1]);
  printf("selected %u\n", indices[1]);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  printCells("drawn");
}
