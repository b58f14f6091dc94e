/* Swaps buffers in each place where a program may. The page counts its own frames in `pageFrames`. */
#include <GLFW/glfw3.h>
#include <emscripten.h>
#include <stdio.h>

static GLFWwindow *window;

static int now(void) { return EM_ASM_INT(return pageFrames); }

static void swapFiveTimes(const char *where) {
  int start = now();
  for (int swaps = 0; swaps < 5; swaps++) glfwSwapBuffers(window);
  int passed = now() - start;
  printf("%s: %s\n", where, passed >= 4 ? "waits" : passed ? "waits at times" : "goes on");
}

static void onTimeout(void *where) { swapFiveTimes(where); }

static void onSize(GLFWwindow *resized, int width, int height) {
  (void)resized, (void)width, (void)height;
  swapFiveTimes("a callback within a call");
}

static void onFrame(void) {
  swapFiveTimes("the browser's loop");
  emscripten_cancel_main_loop();
  puts("done");
}

int main(void) {
  glfwInit();
  window = glfwCreateWindow(64, 16, "", NULL, NULL);
  glfwSetWindowSizeCallback(window, onSize);
  glfwSetWindowSize(window, 32, 16);
  swapFiveTimes("main");

  emscripten_async_call(onTimeout, "a callback while main sleeps", 0);
  emscripten_sleep(50);
  swapFiveTimes("main after its sleep");

  emscripten_sleep(0);
  for (int start = now(); now() < start + 2;) emscripten_sleep(5);
  int start = now();
  glfwSwapBuffers(window);
  printf("a swap after a frame has passed: %d\n", now() - start);
  glfwWaitEvents();
  printf("a wait for events: %d\n", now() > start);

  emscripten_set_main_loop(onFrame, 0, 0);
}
