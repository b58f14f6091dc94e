// Built-in functions that GLSL ES 3.00 lacks. `T` is the type of the floats, and `I` is of its size.

T _wva_9fma(T a, T b, T c) {
  return a * b + c;
}

T _wva_9ldexp(T x, I exponent) {
  // In two steps, as 2 to the power of 128 is no float.
  I part = exponent >> 1;
  return x * intBitsToFloat(part + 127 << 23) * intBitsToFloat(exponent - part + 127 << 23);
}

T _wva_9frexp(T x, out I exponent) {
  I bits = floatBitsToInt(x), isNotZero = sign(bits >> 23 & 255);
  exponent = ((bits >> 23 & 255) - 126) * isNotZero;
  return intBitsToFloat(bits & ~(255 << 23) | (126 << 23) * isNotZero);
}
