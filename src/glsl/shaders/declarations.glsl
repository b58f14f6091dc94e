// Replaces the built-ins that the user's code names, and so comes before that code.
//
// Each word here that a user could define as a macro must be in `declaration_words`. The macros below expand where the
// user's macros are in force, so they use no such word. Their unary plus makes a value read-only.
#if VERTEX
#if CLIP_DISTANCES
#extension GL_ANGLE_clip_cull_distance : require
#endif
#if TABLE
highp int _wva_instance = 0;
#define _wva_InstanceID (+_wva_instance)
#endif
#endif

#if VIEWPORT_UNIFORMS
bool _wva_readsUniforms = bool(0);
#endif
// The variables that stand in for viewport uniforms may need this before `main`.
#if DECLARES_VIEWS_FIRST
uniform highp vec4 _wva_views[_wva_FIRST_VIEWS_LENGTH];
#endif

#if VERTEX
#else
#if ORIGIN_VARYING
flat in highp vec4 _wva_origin;
#define _wva_FragCoord (gl_FragCoord - _wva_origin)
#endif
#endif

#if EXTENSION
#if ROUTED
highp int _wva_viewport = 0;
#endif
#if WRITES_LAYER
highp int _wva_chosenLayer[1] = int[](0);
#if WRITES_INDEX
highp int _wva_keepsLayer = 1;
#endif
#endif
// Each of the user's `#extension` lines has become a `#define` of one of these.
#if defined _wva_OES || defined _wva_ARB || defined _wva_AMD || defined _wva_NV || defined _wva_ARB_array || defined _wva_ARB_fragment || defined _wva_NV_array || defined _wva_AMD_layer
const highp int _wva_MaxViewports = _wva_VIEWPORT_COUNT;

#if VERTEX
#if WRITES_LAYER
#if WRITES_INDEX
// The subscript notes that the code has used the layer. If it has not, the viewport that it chooses gives the layer.
#define _wva_Layer _wva_chosenLayer[_wva_keepsLayer = 0]
#else
#define _wva_Layer _wva_chosenLayer[0]
#endif
#else
highp int _wva_Layer = 0;
#endif
// A variable that the routing forbids writing is not an l-value, so the compiler finds any write that the scan missed.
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
// This is 0 but not a constant, so that the same code compiles with the varying and without it.
highp int _wva_zero = 0;
#if LAYER_VARYING
flat in highp int _wva_layer;
#define _wva_Layer (+_wva_layer)
#else
#define _wva_Layer (+_wva_zero)
#endif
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
