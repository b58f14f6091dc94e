/* Goes before a GLFW program, and has it print its first frame's pixels in hexadecimal and end. */
#define GL_GLEXT_PROTOTYPES
#include <GLFW/glfw3.h>
#include <stdio.h>
#include <stdlib.h>

static void printFrame(GLFWwindow *window) {
  int width, height;
  glfwGetFramebufferSize(window, &width, &height);
  unsigned char *pixels = malloc(4 * width * height);
  glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  for (int at = 0; at < 4 * width * height; at++) printf("%02x", pixels[at]);
  printf("\nerror %u\ndone\n", glGetError());
  exit(0);
}

#define glfwSwapBuffers printFrame
