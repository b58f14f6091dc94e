// Lets a test install the package before a wrapper that is loaded after this module sees the context.
import { install } from 'webgl-viewport-array';

const { getContext } = HTMLCanvasElement.prototype;
HTMLCanvasElement.prototype.getContext = function (type, attributes) {
  const gl = getContext.call(this, type, attributes);
  if (attributes?.installFirst) install(gl, attributes.installFirst);
  return gl;
};
