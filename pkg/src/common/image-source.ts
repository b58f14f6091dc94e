/** The width and the height of an image, a video, a canvas or any other source that `texImage2D` takes. */
export function sizeOfSource(source: unknown): [width: number, height: number] {
  const sizes = Object(source) as Record<string, number | undefined>;
  return [
    sizes.naturalWidth ?? sizes.videoWidth ?? sizes.displayWidth ?? sizes.width ?? 0,
    sizes.naturalHeight ?? sizes.videoHeight ?? sizes.displayHeight ?? sizes.height ?? 0,
  ];
}
