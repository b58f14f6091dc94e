// How much state changes between a world's draws.
import type { Mesh } from '../meshes.js';
import type { SceneObject } from '../scenes.js';

const [PROGRAMS, COPIES_OF_A_MESH, TEXTURES] = [12, 48, 32];
const OBJECTS_PER_TEXTURE = 4;

/** As an engine's draws are: sorted by program, with a new vertex array for each and a new texture for every few. */
function vary(objects: SceneObject[]): SceneObject[] {
  const copies = new Map<Mesh, Mesh[]>(objects.map(({ mesh }) => [mesh, []]));
  return objects.map((object, index) => ({
    ...object,
    material: Math.floor((PROGRAMS * index) / objects.length),
    mesh: (copies.get(object.mesh)![index % COPIES_OF_A_MESH] ??= { ...object.mesh }),
    texture: Math.floor(index / OBJECTS_PER_TEXTURE) % TEXTURES,
  }));
}

export const FLAVOURS = { lean: (objects: SceneObject[]): SceneObject[] => objects, varied: vary };

export type Flavour = keyof typeof FLAVOURS;
