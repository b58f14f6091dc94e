// The calls of ARB_viewport_array and OES_viewport_array that set state.

viewportArrayPort.calls.push({
  glViewportArrayv: (first, count, v) => viewportArrayFor(v)?.viewportArrayv(first, count, HEAPF32, v / 4),
  glViewportIndexedf: (index, x, y, w, h) => viewportArrayFor()?.viewportIndexedf(index, x, y, w, h),
  glViewportIndexedfv: (index, v) => viewportArrayFor(v)?.viewportIndexedfv(index, HEAPF32, v / 4),
  glScissorArrayv: (first, count, v) => viewportArrayFor(v)?.scissorArrayv(first, count, HEAP32, v / 4),
  glScissorIndexed: (index, x, y, w, h) => viewportArrayFor()?.scissorIndexed(index, x, y, w, h),
  glScissorIndexedv: (index, v) => viewportArrayFor(v)?.scissorIndexedv(index, HEAP32, v / 4),
  glDepthRangeArrayv: (first, count, v) => viewportArrayFor(v)?.depthRangeArrayv(first, count, HEAPF64, v / 8),
  glDepthRangeArrayfv: (first, count, v) => viewportArrayFor(v)?.depthRangeArrayv(first, count, HEAPF32, v / 4),
  glDepthRangeIndexed: (index, near, far) => viewportArrayFor()?.depthRangeIndexed(index, near, far),
  glDepthRangeIndexedf: (index, near, far) => viewportArrayFor()?.depthRangeIndexed(index, near, far),
  glEnablei: (target, index) => viewportArrayFor()?.enablei(target, index),
  glDisablei: (target, index) => viewportArrayFor()?.disablei(target, index),
  glIsEnabledi: (target, index) => viewportArrayFor()?.isEnabledi(target, index),
  glEnableIndexed: 'glEnablei',
  glDisableIndexed: 'glDisablei',
  glIsEnabledIndexed: 'glIsEnabledi',
});
