// A built-in function that GLSL ES 3.00 lacks. `T` is the type of the booleans, and `I` is of its size.

T _wva_9mix(T x, T y, T picksY) {
  return T(I(x) + (I(y) - I(x)) * I(picksY));
}
