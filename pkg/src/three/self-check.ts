// Finds out whether this three.js works as the adapter needs, by drawing one small scene with and without it.
import {
  ArrayCamera,
  DirectionalLight,
  Mesh,
  MeshLambertMaterial,
  type Object3D,
  PerspectiveCamera,
  PlaneGeometry,
  PointLight,
  Scene,
  Vector4,
  type WebGLRenderer,
} from 'three';
import type { Renderer } from './internals.js';
import { OFFSCREEN_SIZE as SIZE, renderOffscreen } from './offscreen.js';

const TOLERANCE = 8;
/** A few pixels on the patch's edge may go either way. */
const MAX_DIFFERING_BYTES = 24;

/** Updates an object's matrices, even if the application has turned automatic updates off for all new objects. */
function place(object: Object3D): void {
  object.matrixAutoUpdate = object.matrixWorldAutoUpdate = true;
  object.updateMatrixWorld();
}

function createCamera(): ArrayCamera {
  const cameras = [0, 1].map((view) => {
    const camera = new PerspectiveCamera(40 + 20 * view);
    camera.viewport = new Vector4((view * SIZE) / 2, 0, SIZE / 2, SIZE);
    camera.position.set(3 * view - 1, view, 3);
    place(camera);
    camera.lookAt(0, 0, 0);
    place(camera);
    return camera;
  });
  return new ArrayCamera(cameras);
}

/** Describes what went wrong, or returns undefined. `stock` is three's own `render`, and `adapted` is the adapter's. */
export function findFault(
  renderer: WebGLRenderer,
  stock: Renderer['render'],
  adapted: Renderer['render'],
  allowed: WeakSet<object>,
): string | undefined {
  const geometry = new PlaneGeometry();
  // The scene takes all three paths: the wall is broadcast, its clone is drawn as a repeat, and the patch falls back.
  const createMesh = (color: number): Mesh<PlaneGeometry, MeshLambertMaterial> =>
    Object.assign(new Mesh(geometry, new MeshLambertMaterial({ color })), { frustumCulled: false });
  const [wall, patch] = [createMesh(0xffffff), createMesh(0xff8000)];
  const repeat = wall.clone().translateY(1).rotateX(-1);
  wall.scale.setScalar(30);
  // An application may have put callbacks on the prototypes.
  allowed.add(wall).add(repeat).add(wall.material);
  patch.onBeforeRender = () => undefined;
  const [lamp, sun] = [new PointLight(0xff00ff, 3), new DirectionalLight(0x00ff00, 2)];
  lamp.position.set(0.5, 0.5, 1);
  sun.position.set(2, 0, 1);
  const [scene, camera] = [new Scene().add(wall, repeat, patch, lamp, sun), createCamera()];
  scene.traverse(place);
  try {
    // This order makes the wall's material switch to the broadcast's program and back.
    const [expected, ...others] = [stock, adapted, stock].map((render) =>
      renderOffscreen(renderer, () => render(scene, camera)),
    );
    const differing = ({ pixels }: { pixels: Uint8Array }): number =>
      pixels.filter((byte, at) => Math.abs(byte - expected!.pixels[at]!) > TOLERANCE).length;
    if (others.some((each) => differing(each) > MAX_DIFFERING_BYTES)) return 'a test picture differs from its own';
    return others[0]!.draws === expected!.draws - 2 ? undefined : 'a test draw was not broadcast';
  } catch (error) {
    return `a test draw threw ${String(error)}`;
  } finally {
    for (const each of [geometry, wall.material, patch.material]) each.dispose();
  }
}
