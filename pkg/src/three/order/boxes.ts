// Bounds a draw by a box that faces the camera, and projects that box to a rectangle of the view.
import { type Box2, type Sprite, Vector3 } from 'three';
import type { Draw } from '../draws.js';
import type { SubCamera } from '../internals.js';

/** A sphere in world space, which a sprite moves and widens in view space. It is the same for all cameras. */
export interface Box {
  x: number;
  y: number;
  z: number;
  radius: number;
  offsetX: number;
  offsetY: number;
  halfWidth: number;
  halfHeight: number;
  /** The pixels by which wide lines reach beyond it. */
  margin: number;
}

const scale = new Vector3();

/** A sprite's sphere is far larger than a narrow bar or label. */
function boxOfSprite({ center, material, matrixWorld }: Sprite): Box {
  const { x: width, y: height } = scale.setFromMatrixScale(matrixWorld);
  const cos = Math.cos(material.rotation);
  const sin = Math.sin(material.rotation);
  const right = (0.5 - center.x) * width;
  const up = (0.5 - center.y) * height;
  const { elements } = matrixWorld;
  return {
    x: elements[12],
    y: elements[13],
    z: elements[14],
    radius: 0,
    offsetX: cos * right - sin * up,
    offsetY: sin * right + cos * up,
    halfWidth: (Math.abs(cos * width) + Math.abs(sin * height)) / 2,
    halfHeight: (Math.abs(sin * width) + Math.abs(cos * height)) / 2,
    margin: 0,
  };
}

/** Returns undefined if the draw may cover anything. */
export function boxOf({ x, y, z, radius, isUnbounded, item: { object }, material }: Draw): Box | undefined {
  if (isUnbounded) return undefined;
  if (object.isSprite) return boxOfSprite(object as Sprite);
  if (Number.isNaN(radius)) return undefined;
  const lineWidth = material.wireframe ? material.wireframeLinewidth : object.isLine && material.linewidth;
  const margin = lineWidth ? 2 * lineWidth + 2 : 0;
  return { x, y, z, radius, offsetX: 0, offsetY: 0, halfWidth: 0, halfHeight: 0, margin };
}

export class BoxProjector {
  private readonly viewScale: number;

  constructor(private readonly camera: SubCamera) {
    this.viewScale = camera.matrixWorldInverse.getMaxScaleOnAxis();
  }

  /** Sets `rectangle` in normalized device coordinates. Returns false if the box reaches behind the eye, or gives NaN. */
  project(box: Box, rectangle: Box2): boolean {
    const { matrixWorldInverse, projectionMatrix, viewport } = this.camera;
    const view = matrixWorldInverse.elements;
    const projection = projectionMatrix.elements;
    const x = view[0] * box.x + view[4] * box.y + view[8] * box.z + view[12] + box.offsetX;
    const y = view[1] * box.x + view[5] * box.y + view[9] * box.z + view[13] + box.offsetY;
    const z = view[2] * box.x + view[6] * box.y + view[10] * box.z + view[14];
    const radius = box.radius * this.viewScale;
    const centre = (row: number): number =>
      projection[row]! * x + projection[row + 4]! * y + projection[row + 8]! * z + projection[row + 12]!;
    const spread = (row: number): number =>
      Math.abs(projection[row]!) * (radius + box.halfWidth) +
      Math.abs(projection[row + 4]!) * (radius + box.halfHeight) +
      Math.abs(projection[row + 8]!) * radius;
    const w = centre(3);
    const wSpread = spread(3);
    const near = w - wSpread;
    const far = w + wSpread;
    if (!(near > 0)) return false;
    for (let axis = 0; axis < 2; axis++) {
      const middle = centre(axis);
      const reach = spread(axis);
      const low = middle - reach;
      const high = middle + reach;
      const widening = box.margin && (2 * box.margin) / viewport!.getComponent(axis + 2);
      rectangle.min.setComponent(axis, Math.min(low / near, low / far) - widening);
      rectangle.max.setComponent(axis, Math.max(high / near, high / far) + widening);
    }
    return !Number.isNaN(rectangle.min.x + rectangle.min.y);
  }
}
