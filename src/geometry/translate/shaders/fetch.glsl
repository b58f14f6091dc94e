// Finds which output vertex a real vertex stands for, and reads its input primitive from the application's buffers.

// Copies of those buffers, and lists of corners, as one row of words after another.
uniform usampler2D _wvaWords;
// Two vectors for the draw, and two for each attribute. `wva-fetch` writes them.
uniform ivec4 _wvaDraw[2 + 2 * _wva_ATTRIBUTES];
#define _wva_firstPrimitive _wvaDraw[0].x
#define _wva_firstInstance _wvaDraw[0].y
// The word at which the list of corners starts. It is negative where the vertices simply follow one another.
#define _wva_cornerList _wvaDraw[0].z
#define _wva_firstVertex _wvaDraw[0].w
#define _wva_drawId _wvaDraw[1].x
#define _wva_baseVertex _wvaDraw[1].y
#define _wva_baseInstance _wvaDraw[1].z
#define _wva_rowShift _wvaDraw[1].w

int _wva_drawnInstance, _wva_inputPrimitive, _wva_invocation, _wva_outputPrimitive, _wva_outputCorner, _wva_vertex;

// The real vertices go in the order that OpenGL gives the output.
void _wva_findPlace() {
  int primitive = gl_VertexID / _wva_CORNERS, run = primitive / _wva_PRIMITIVES;
  _wva_outputCorner = gl_VertexID % _wva_CORNERS;
  _wva_outputPrimitive = primitive % _wva_PRIMITIVES;
  _wva_invocation = run % _wva_INVOCATIONS;
  _wva_inputPrimitive = run / _wva_INVOCATIONS + _wva_firstPrimitive;
  _wva_drawnInstance = gl_InstanceID + _wva_firstInstance;
}

uint _wva_word(int at) {
  return texelFetch(_wvaWords, ivec2(at & ((1 << _wva_rowShift) - 1), at >> _wva_rowShift), 0).x;
}

void _wva_findVertex(int corner) {
  int place = _wva_inputPrimitive * _wva_INPUT_CORNERS + corner;
  int listed = int(_wva_word(max(_wva_cornerList + place, 0)));
  _wva_vertex = _wva_firstVertex + (_wva_cornerList < 0 ? place : listed);
}

struct _wva_Array {
  // In bytes.
  int start, stride;
  int divisor;
  // The bits of each component.
  ivec4 widths;
  // 0 for a disabled array.
  int size;
  bool isFloat, isSigned, isNormalized;
};

_wva_Array _wva_array(int slot) {
  ivec4 a = _wvaDraw[2 + 2 * slot], b = _wvaDraw[3 + 2 * slot];
  return _wva_Array(a.x, a.y, a.z, ivec4(a.www, a.w == 10 ? 2 : a.w), b.x, b.y != 0, b.z != 0, b.w != 0);
}

bool _wva_isArray(int slot) {
  return _wva_array(slot).size > 0;
}

// Each component, widened to 32 bits. WebGL's rules of alignment keep any from lying in two words.
uvec4 _wva_fetchBits(_wva_Array array) {
  int element = array.divisor == 0 ? _wva_vertex : _wva_baseInstance + _wva_drawnInstance / max(array.divisor, 1);
  int start = array.start + element * array.stride;
  ivec4 bits = (start & 3) * 8 + clamp(ivec4(array.size - 1), ivec4(0), ivec4(0, 1, 2, 3)) * array.widths.x;
  ivec4 at = (start >> 2) + (bits >> 5), spare = 32 - array.widths;
  uvec4 raised = uvec4(_wva_word(at.x), _wva_word(at.y), _wva_word(at.z), _wva_word(at.w)) << (spare - (bits & 31));
  return array.isSigned ? uvec4(ivec4(raised) >> spare) : raised >> spare;
}

uvec4 _wva_fetchIntegers(int slot) {
  _wva_Array array = _wva_array(slot);
  uvec4 bits = _wva_fetchBits(array);
  return uvec4(bits.x, array.size > 1 ? bits.y : 0u, array.size > 2 ? bits.z : 0u, array.size > 3 ? bits.w : 1u);
}

vec4 _wva_fetchFloats(int slot) {
  _wva_Array array = _wva_array(slot);
  uvec4 bits = _wva_fetchBits(array);
  vec4 halves = vec4(unpackHalf2x16(bits.x | bits.y << 16), unpackHalf2x16(bits.z | bits.w << 16));
  vec4 whole = array.isSigned ? vec4(ivec4(bits)) : vec4(bits);
  vec4 largest = vec4(uvec4(0xFFFFFFFFu) >> (32 - array.widths + int(array.isSigned)));
  vec4 ofInteger = array.isNormalized ? max(whole / largest, -1.0) : whole;
  vec4 ofFloat = array.widths.x == 16 ? halves : uintBitsToFloat(bits);
  return mix(vec4(0.0, 0.0, 0.0, 1.0), array.isFloat ? ofFloat : ofInteger, lessThan(ivec4(0, 1, 2, 3), ivec4(array.size)));
}
