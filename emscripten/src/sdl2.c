/* SDL 2 cannot create a desktop context in a browser. So it is asked for OpenGL ES 3.0 in place of one, and
 * library/version.js learns what the program has asked for. */
#include <stdbool.h>

/* From SDL_video.h, which a build without SDL 2 lacks. */
enum { MAJOR_VERSION = 17, MINOR_VERSION = 18, FLAGS = 20, PROFILE_MASK = 21 };
enum { PROFILE_ES = 4 };

void viewport_array_note_sdl_version(int version);
int __real_SDL_GL_SetAttribute(int attribute, int value);

int __wrap_SDL_GL_SetAttribute(int attribute, int value) {
  /* The defaults are SDL's for a browser. But as on the desktop, a context without a profile is no ES context. */
  static int major = 2, minor, flags, profile;
  static bool was_replaced;

  int error = __real_SDL_GL_SetAttribute(attribute, value);
  if (error) return error;
  if (attribute == MAJOR_VERSION) major = value;
  else if (attribute == MINOR_VERSION) minor = value;
  else if (attribute == FLAGS) flags = value;
  else if (attribute == PROFILE_MASK) profile = value;
  else return 0;

  int version = profile == PROFILE_ES ? 0 : 10 * major + minor;
  viewport_array_note_sdl_version(version);
  bool is_replaced = version >= 32;
  if (is_replaced || was_replaced) {
    __real_SDL_GL_SetAttribute(MAJOR_VERSION, is_replaced ? 3 : major);
    __real_SDL_GL_SetAttribute(MINOR_VERSION, is_replaced ? 0 : minor);
    __real_SDL_GL_SetAttribute(FLAGS, is_replaced ? 0 : flags);
    __real_SDL_GL_SetAttribute(PROFILE_MASK, is_replaced || !profile ? PROFILE_ES : profile);
  }
  was_replaced = is_replaced;
  return 0;
}
