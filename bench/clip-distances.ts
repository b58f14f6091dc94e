/** Makes the browser look like one without clip distances. */
export function hideClipDistances(): void {
  const prototype: { getExtension: (name: string) => unknown } = WebGL2RenderingContext.prototype;
  const { getExtension } = prototype;
  prototype.getExtension = function (name) {
    return name === 'WEBGL_clip_cull_distance' ? null : getExtension.call(this, name);
  };
}
