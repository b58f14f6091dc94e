/* Lets the page run between the frames of a loop that never returns. The port has the linker send the calls that
 * block on the desktop here. */

/* In library/main-loop.js. They are two, as JSPI refuses to call an import that may wait from a stack that cannot. */
int viewport_array_must_wait(void);
void viewport_array_wait_for_frame(void);

static void reach_next_frame(void) {
  if (viewport_array_must_wait()) viewport_array_wait_for_frame();
}

#define WAIT_AFTER(name, parameters, arguments) \
  void __real_##name parameters;                \
  void __wrap_##name parameters {               \
    __real_##name arguments;                    \
    reach_next_frame();                         \
  }

WAIT_AFTER(glfwSwapBuffers, (void *window), (window))
WAIT_AFTER(glfwSwapBuffers_v2, (void), ())
WAIT_AFTER(glfwWaitEvents, (void), ())
WAIT_AFTER(glfwWaitEventsTimeout, (double timeout), (timeout))
WAIT_AFTER(SDL_GL_SwapBuffers, (void), ())
WAIT_AFTER(SDL_GL_SwapWindow, (void *window), (window))

unsigned __real_eglSwapBuffers(void *display, void *surface);

unsigned __wrap_eglSwapBuffers(void *display, void *surface) {
  unsigned has_swapped = __real_eglSwapBuffers(display, surface);
  reach_next_frame();
  return has_swapped;
}
