/** Makes the browser look like one without clip distances. */
export function hideClipDistances(): void {
  const prototype: { getExtension: (name: string) => unknown } = WebGL2RenderingContext.prototype;
  const { getExtension } = prototype;
  prototype.getExtension = function (...args) {
    return args[0] === 'WEBGL_clip_cull_distance' ? null : getExtension.apply(this, args);
  };
}
