// Built-in functions that GLSL ES 3.00 lacks. `T` is the type of the floats, and `I` is of its size.

T _wva_9fma(T a, T b, T c) {
  return a * b + c;
}

T _wva_9ldexp(T x, I exponent) {
  I bits = floatBitsToInt(x), before = bits >> 23 & 255, after = clamp(before + clamp(exponent, -255, 255), 0, 255);
  // The lowest exponent stands for zero and the highest for infinity. Such a result has no fraction, and such an `x`
  // stays as it is.
  I result = bits & 1 << 31 | after << 23 | (bits & 0x7FFFFF) * sign(after * (255 - after));
  return intBitsToFloat(bits ^ (bits ^ result) * sign(before * (255 - before)));
}

T _wva_9frexp(T x, out I exponent) {
  I bits = floatBitsToInt(x), isNotZero = sign(bits >> 23 & 255);
  exponent = ((bits >> 23 & 255) - 126) * isNotZero;
  return intBitsToFloat(bits & ~(255 << 23) | (126 << 23) * isNotZero);
}

// Since GLSL 4.40, noise is defined to be zero.
float _wva_9noise1(T x) { return 0.0; }
vec2 _wva_9noise2(T x) { return vec2(0); }
vec3 _wva_9noise3(T x) { return vec3(0); }
vec4 _wva_9noise4(T x) { return vec4(0); }
