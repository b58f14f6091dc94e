// Built-in functions that GLSL ES 3.00 lacks. `T` is the type of the integers, and `I`, `U` and `B` are of its size.

I _wva_9bitCount(T x) {
  U v = U(x);
  v -= v >> 1 & 0x55555555u;
  v = (v & 0x33333333u) + (v >> 2 & 0x33333333u);
  return I((v + (v >> 4) & 0x0F0F0F0Fu) * 0x01010101u >> 24);
}

I _wva_9findLSB(T x) {
  // Zero has 32 bits below its lowest, and must give -1.
  return (_wva_9bitCount(~x & x - T(1)) + 1) % 33 - 1;
}

I _wva_9findMSB(T x) {
  // The highest bit of a negative number that counts is a zero. Only a signed type shifts ones in.
  U v = U(x ^ x >> 16 >> 16);
  v |= v >> 1;
  v |= v >> 2;
  v |= v >> 4;
  v |= v >> 8;
  return _wva_9bitCount(T(v | v >> 16)) - 1;
}

T _wva_9bitfieldReverse(T x) {
  U v = U(x);
  v = v >> 1 & 0x55555555u | (v & 0x55555555u) << 1;
  v = v >> 2 & 0x33333333u | (v & 0x33333333u) << 2;
  v = v >> 4 & 0x0F0F0F0Fu | (v & 0x0F0F0F0Fu) << 4;
  v = v >> 8 & 0x00FF00FFu | (v & 0x00FF00FFu) << 8;
  return T(v >> 16 | v << 16);
}

T _wva_9bitfieldExtract(T x, int offset, int bits) {
  return bits == 0 ? T(0) : x << 32 - offset - bits >> 32 - bits;
}

T _wva_9bitfieldInsert(T base, T insert, int offset, int bits) {
  if (bits == 0) return base;
  T mask = T(0xFFFFFFFFu >> 32 - bits << offset);
  return base & ~mask | insert << offset & mask;
}

T _wva_9mix(T x, T y, B picksY) {
  return x ^ (x ^ y) * T(picksY);
}

T _wva_9uaddCarry(T x, T y, out T carry) {
  carry = T(U(x & y | (x | y) & ~(x + y)) >> 31);
  return x + y;
}

T _wva_9usubBorrow(T x, T y, out T borrow) {
  borrow = T(U(~x & y | ~(x ^ y) & x - y) >> 31);
  return x - y;
}

void _wva_9umulExtended(T x, T y, out T high, out T low) {
  U xLow = U(x) & 0xFFFFu, xHigh = U(x) >> 16, yLow = U(y) & 0xFFFFu, yHigh = U(y) >> 16;
  U middle = xHigh * yLow + (xLow * yLow >> 16);
  high = T(xHigh * yHigh + (middle >> 16) + (xLow * yHigh + (middle & 0xFFFFu) >> 16));
  low = x * y;
}

void _wva_9imulExtended(T x, T y, out T high, out T low) {
  _wva_9umulExtended(x, y, high, low);
  // As an unsigned number, a negative factor was too large by 2 to the power of 32.
  high -= (x >> 31 & y) + (y >> 31 & x);
}
