// Does ahead of time what a geometry shader does in each frame.
import { vec3 } from 'gl-matrix';
import type { Mesh } from '../meshes.js';
import type { SceneObject } from '../scenes.js';

/** The two triangles of a quad lie in one plane and start at one vertex, so no vertex has to be added. */
function storeFaceNormals(mesh: Mesh): Mesh {
  const [vertices, indices] = [mesh.vertices.slice(), mesh.indices.slice()];
  const position = (vertex: number): Float32Array => vertices.subarray(6 * vertex, 6 * vertex + 3);
  const edge = (from: number, to: number): vec3 => vec3.subtract(vec3.create(), position(to), position(from));
  for (let at = 0; at < indices.length; at += 3) {
    const [first, second, third] = [indices[at]!, indices[at + 1]!, indices[at + 2]!];
    const normal = vec3.cross(vec3.create(), edge(first, second), edge(first, third));
    vertices.set(vec3.normalize(normal, normal), 6 * first + 3);
    // A flat varying comes from the last vertex.
    indices.set([second, third, first], at);
  }
  return { vertices, indices };
}

export function withFaceNormals(objects: SceneObject[]): SceneObject[] {
  const meshes = [...new Set(objects.map(({ mesh }) => mesh))];
  const changed = new Map(meshes.map((mesh) => [mesh, storeFaceNormals(mesh)]));
  return objects.map((object) => ({ ...object, mesh: changed.get(object.mesh)! }));
}
