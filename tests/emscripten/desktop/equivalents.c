#include "common.h"

void testEquivalents(void) {
  const GLenum capabilities[] = {GL_MULTISAMPLE, GL_PROGRAM_POINT_SIZE, GL_TEXTURE_CUBE_MAP_SEAMLESS};
  for (int at = 0; at < 3; at++) glEnable(capabilities[at]), printf("enabled %d\n", glIsEnabled(capabilities[at]));
  TRY(glPolygonMode(GL_FRONT_AND_BACK, GL_FILL));
  TRY(glPolygonMode(GL_FRONT_AND_BACK, GL_FLOAT));

  char name[8];
  glGetActiveUniformName(useShaders(COVER, NULL, GLSL(uniform vec4 tint; out vec4 c; void main() { c = tint; })), 0, 8, NULL, name);
  GLuint sampler, query;
  GLint filter, isAvailable = -1;
  glGenSamplers(1, &sampler);
  glSamplerParameterIiv(sampler, GL_TEXTURE_MAG_FILTER, (GLint[]){GL_NEAREST});
  glGetSamplerParameterIiv(sampler, GL_TEXTURE_MAG_FILTER, &filter);
  glGenQueries(1, &query);
  glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
  glEndQuery(GL_ANY_SAMPLES_PASSED);
  glGetQueryObjectiv(query, GL_QUERY_RESULT_AVAILABLE, &isAvailable);
  printf("%s %#x, answered %d, error %#x\n", name, filter, isAvailable >= 0, glGetError());

#ifdef __EMSCRIPTEN__
  for (int times = 0; times < 2; times++) {
    glPatchParameterfv(GL_PATCH_DEFAULT_INNER_LEVEL, (GLfloat[]){1, 1});
    printf("web: a missing call %#x\n", glGetError());
  }
  printf("web: a missing result %u", glCreateShaderProgramv(GL_VERTEX_SHADER, 0, NULL));
  printf(" %#x\n", glGetError());
#endif
}
