// `EmitVertex` and `EndPrimitive` for a fetching shader. Of all that the geometry stage emits, a real vertex keeps one
// corner of one primitive.

void _wva_publish();
void _wva_chooseViewports();

int _wva_emitted = 0, _wva_stripLength = 0, _wva_earlierPrimitives = 0;
// Whether the real vertex's primitive has got all its corners.
bool _wva_isEmitted = false;

void _wva_emitVertex() {
  // Should this strip get that far, the primitive starts with its vertex of this number.
  int first = _wva_outputPrimitive - _wva_earlierPrimitives;
  // Every other triangle swaps two corners, which keeps its winding and its last vertex.
  bool swaps = _wva_CORNERS == 3 && (first & 1) == 1 && _wva_outputCorner < 2;
  if (first >= 0 && _wva_emitted < _wva_MAX_VERTICES) {
    if (_wva_stripLength == first + (swaps ? 1 - _wva_outputCorner : _wva_outputCorner)) _wva_publish();
    if (_wva_stripLength == first + _wva_CORNERS - 1) {
      _wva_chooseViewports();
      _wva_isEmitted = true;
    }
  }
  _wva_emitted++;
  _wva_stripLength++;
}

void _wva_endPrimitive() {
  _wva_earlierPrimitives += max(_wva_stripLength - _wva_CORNERS + 1, 0);
  _wva_stripLength = 0;
}
