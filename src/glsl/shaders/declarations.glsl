// Stands in for the built-ins that the user's code names, and so comes before it.
#if CLIP_DISTANCES
#extension GL_ANGLE_clip_cull_distance : require
#endif

#if TABLE
highp int _wva_instance = 0;
#define _wva_InstanceID int(_wva_instance)
#endif

#if EXTENSION
#if ROUTED
highp int _wva_viewport = 0;
#endif
// Each of the user's `#extension` lines has become a `#define` of one of these.
#if defined _wva_OES || defined _wva_ARB || defined _wva_AMD || defined _wva_NV
const highp int _wva_MaxViewports = _wva_VIEWPORT_COUNT;

#if VERTEX
// What the routing does not allow to be written is no l-value, so the compiler finds any write that we missed.
#if ROUTED
#if WRITES_INDEX
#define _wva_ViewportIndex _wva_viewport
#else
#define _wva_ViewportIndex int(_wva_viewport)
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
#if INDEX_VARYING
// A smooth varying, rounded: flat ones are costly to emulate on Metal and Direct3D.
in highp float _wva_index;
#define _wva_ViewportIndex int(_wva_index + 0.5)
#else
// 0, but no constant: the same code must compile with the varying and without it.
highp int _wva_zero = 0;
#define _wva_ViewportIndex int(_wva_zero)
#endif
#endif

#endif
#endif
