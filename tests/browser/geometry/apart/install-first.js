// Lets a test install the entry before a wrapper that is loaded after this module sees the context.
import { install } from 'webgl-viewport-array/geometry';

HTMLCanvasElement.prototype.getContext = new Proxy(HTMLCanvasElement.prototype.getContext, {
  apply(getContext, canvas, args) {
    const gl = Reflect.apply(getContext, canvas, args);
    if (args[1]?.installsFirst) install(gl);
    return gl;
  },
});
