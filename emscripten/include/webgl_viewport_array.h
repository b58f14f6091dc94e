/* The calls that webgl-viewport-array adds to OpenGL's. Its manual describes them, in docs/broadcast.md and
 * docs/layers.md.
 *
 * Each acts on the current context. A bad argument changes nothing, and gives an error through glGetError.
 * This header includes no GL header, so it suits any loader. */
#ifndef WEBGL_VIEWPORT_ARRAY_H
#define WEBGL_VIEWPORT_ARRAY_H

#ifdef __cplusplus
extern "C" {
#endif

/* Sends every draw from now on to each of `count` viewports. */
void wvaBroadcast(int count, const unsigned *indices);
void wvaEndBroadcast(void);

/* Gives the uniforms of this name and type, such as GL_FLOAT_MAT4, a value for each viewport of a broadcast.
 * It holds for the programs that are linked from now on. */
void wvaDeclareViewportUniform(const char *name, unsigned type);

/* Sets a declared uniform for `count` viewports. The values are tightly packed, and matrices are column-major. */
void wvaViewportUniformArrayv(const char *name, unsigned first, int count, const float *values);

/* Sets the matrices that viewports apply to gl_Position: 16 floats each, column-major. */
void wvaViewportTransformArrayv(unsigned first, int count, const float *matrices);

/* Says what viewports can see, for wvaDrawBounds: 16 floats each, column-major, from world space to clip space. */
void wvaViewportFrustumArrayv(unsigned first, int count, const float *viewProjections);

/* Sets the layer of a layered framebuffer that each viewport draws to, where the shader writes no gl_Layer. */
void wvaViewportLayerArrayv(unsigned first, int count, const int *layers);

/* Says that the next draws lie in a box in world space: its three minima, and then its three maxima.
 * Gives 0 if no viewport of the broadcast can see it, so that the draws may be left out. */
unsigned char wvaDrawBounds(const float *box);
void wvaEndDrawBounds(void);

#ifdef __cplusplus
}
#endif

#endif
