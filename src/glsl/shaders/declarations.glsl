// Stands in for the built-ins that the user's code names, and so comes before it.
//
// Each word here that a user could make a macro of must be in `DECLARATION_WORDS`. The macros below expand among the
// user's own, so they hold no such word: a unary plus makes a value that cannot be assigned to.
#if CLIP_DISTANCES
#extension GL_ANGLE_clip_cull_distance : require
#endif

#if TABLE
highp int _wva_instance = 0;
#define _wva_InstanceID (+_wva_instance)
#endif

#if EXTENSION
#if ROUTED
highp int _wva_viewport = 0;
#endif
// Each of the user's `#extension` lines has become a `#define` of one of these.
#if defined _wva_OES || defined _wva_ARB || defined _wva_AMD || defined _wva_NV || defined _wva_ARB_array || defined _wva_ARB_fragment || defined _wva_NV_array
const highp int _wva_MaxViewports = _wva_VIEWPORT_COUNT;

#if VERTEX
// As in OpenGL, it has no effect on a framebuffer without layers.
highp int _wva_Layer = 0;
// What the routing does not allow to be written is no l-value, so the compiler finds any write that we missed.
#if ROUTED
#if WRITES_INDEX
#define _wva_ViewportIndex _wva_viewport
#else
#define _wva_ViewportIndex (+_wva_viewport)
#endif
#else
highp int _wva_ViewportIndex = 0;
#endif
#ifdef _wva_NV
#if READ_ONLY_MASK
const highp int _wva_ViewportMask[] = int[](_wva_EMPTY_MASK);
#else
highp int _wva_ViewportMask[] = int[](_wva_EMPTY_MASK);
#endif
#endif

#else
// 0, but no constant: the same code must compile with a varying and without it.
highp int _wva_zero = 0;
#define _wva_Layer (+_wva_zero)
#if INDEX_VARYING
flat in highp int _wva_index;
#define _wva_ViewportIndex (+_wva_index)
#else
#define _wva_ViewportIndex (+_wva_zero)
#endif
#endif

#endif
#endif

#if DEPTH_UNIFORM
struct _wva_DepthRangeParameters { highp float near; highp float far; highp float diff; };
uniform highp vec3 _wva_depth;
#endif
