// OpenGL's rules for viewports, triangles and points, worked out pixel by pixel. It shares no code with the package.

/** Rasterizers snap vertices to 1/16 pixel at worst, so a centre this close to a slanted edge may go either way. */
const MARGIN = 0.1;

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const contains = ([left, bottom, width, height], x, y) =>
  x >= left && x < left + width && y >= bottom && y < bottom + height;

function pointAt([[x, y, z, w]], [left, bottom, width, height], size) {
  if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > w) return () => undefined;
  const square = [left + ((x / w + 1) * width - size) / 2, bottom + ((y / w + 1) * height - size) / 2, size, size];
  return (px, py) => (contains(square, px, py) ? { z: z / w, isCertain: true } : undefined);
}

/** Works in homogeneous coordinates, which needs no clipping of corners behind the eye. */
function triangleAt(corners, area) {
  const [left, bottom, width, height] = area;
  const [a, b, c] = corners.map(([x, y, , w]) => [x, y, w]);
  const edges = [cross(b, c), cross(c, a), cross(a, b)].map((edge) => edge.map((value) => value / dot(a, cross(b, c))));
  const depth = [0, 1, 2].map((axis) =>
    dot(
      edges.map((edge) => edge[axis]),
      corners.map((corner) => corner[2]),
    ),
  );
  const limits = [...edges, [depth[0], depth[1], 1 + depth[2]], [-depth[0], -depth[1], 1 - depth[2]]];
  return (px, py) => {
    if (!contains(area, px, py)) return undefined;
    const place = [((px - left) / width) * 2 - 1, ((py - bottom) / height) * 2 - 1, 1];
    const distance = Math.min(
      ...limits.map((limit) => dot(limit, place) / Math.hypot((limit[0] * 2) / width, (limit[1] * 2) / height)),
    );
    return distance < -MARGIN ? undefined : { place, z: dot(depth, place), isCertain: !(distance < MARGIN) };
  };
}

/** What `GRADIENT` draws. */
export const gradient = ({ place, depth }) => [place[0] / 2 + 0.5, place[1] / 2 + 0.5, depth, 1];

/**
 * Returns `(x, y) => colour`, or undefined where rasterizers may differ.
 * `shade(fragment, below)` stands for the fragment shader and blending.
 */
export function picture(views, shapes, { shade = ({ colour }) => colour, pointSize = 1, depthTest = false } = {}) {
  const layers = shapes
    .filter((shape) => views[shape.viewport])
    .map((shape) => {
      const view = views[shape.viewport];
      return {
        shape,
        view,
        at: (shape.corners.length === 1 ? pointAt : triangleAt)(shape.corners, view.area, pointSize),
      };
    });
  return (x, y) => {
    let [colour, nearest] = [[0, 0, 0, 0], 1];
    for (const { shape, view, at } of layers) {
      const hit = (!view.scissor || contains(view.scissor, x, y)) && at(x + 0.5, y + 0.5);
      if (!hit) continue;
      if (!hit.isCertain) return undefined;
      const [near, far] = view.depth ?? [0, 1];
      const depth = near + ((far - near) * (hit.z + 1)) / 2;
      if (depthTest && depth >= nearest) continue;
      [colour, nearest] = [shade({ ...shape, ...hit, depth }, colour), depth];
    }
    return colour;
  };
}
