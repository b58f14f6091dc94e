/* The part of GLX that loaders use, for those that include its header on any Unix. */
#if __has_include_next(<GL/glx.h>)
#include_next <GL/glx.h>
#elif !defined GLX_H
#define GLX_H

#ifdef __cplusplus
extern "C" {
#endif
void (*glXGetProcAddress(const unsigned char *name))(void);
void (*glXGetProcAddressARB(const unsigned char *name))(void);
#ifdef __cplusplus
}
#endif

#endif
