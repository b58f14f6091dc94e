// Finds out whether this three.js works as the adapter needs, by drawing one small scene with and without it.
import {
  ArrayCamera,
  DirectionalLight,
  Mesh,
  type Object3D,
  PerspectiveCamera,
  PlaneGeometry,
  PointLight,
  REVISION,
  Scene,
  ShaderMaterial,
  UniformsLib,
  UniformsUtils,
  Vector4,
  type WebGLRenderer,
} from 'three';
import type { Renderer } from './internals.js';
import { OFFSCREEN_SIZE as SIZE, renderOffscreen } from './offscreen.js';

/** The check takes as long as a small scene's first frame, so the releases that have passed our tests are spared it. */
export const IS_TESTED_RELEASE = Number(REVISION) >= 179 && Number(REVISION) <= 188;

const TOLERANCE = 8;
/** A few pixels on the patch's edge may go either way. */
const MAX_DIFFERING_BYTES = 24;

const VIEWS = 4;

/** It reads three's matrices and lights. A built-in material would do, but takes many times as long to compile. */
const createMaterial = (): ShaderMaterial =>
  new ShaderMaterial({
    lights: true,
    uniforms: UniformsUtils.clone(UniformsLib.lights),
    vertexShader: `
      struct Light { vec3 position; };
      struct Sun { vec3 direction; };
      uniform Light pointLights[1];
      uniform Sun directionalLights[1];
      varying vec3 shade;
      void main() {
        #include <begin_vertex>
        #include <project_vertex>
        vec3 facing = normalMatrix * normal;
        shade = 0.2 * (pointLights[0].position - mvPosition.xyz) + 0.2 * (facing + directionalLights[0].direction);
      }`,
    fragmentShader: 'varying vec3 shade; void main() { gl_FragColor = vec4(0.5 + shade, 1); }',
  });

/** Updates an object's matrices, even if the application has turned automatic updates off for all new objects. */
function place(object: Object3D): void {
  object.matrixAutoUpdate = object.matrixWorldAutoUpdate = true;
  object.updateMatrixWorld();
}

function createCamera(): ArrayCamera {
  const cameras = Array.from({ length: VIEWS }, (_, view) => {
    const camera = new PerspectiveCamera(40 + 10 * view);
    camera.viewport = new Vector4(view % 2, view >> 1, 1, 1).multiplyScalar(SIZE / 2);
    camera.position.set(1.5 * view - 2, view % 2, 3);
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
  // The wall is broadcast, and the patch falls back.
  const createMesh = (): Mesh<PlaneGeometry, ShaderMaterial> =>
    Object.assign(new Mesh(geometry, createMaterial()), { frustumCulled: false });
  const [wall, patch] = [createMesh(), createMesh().rotateX(-0.7)];
  wall.scale.setScalar(30);
  // An application may have put callbacks on the prototypes.
  allowed.add(wall).add(wall.material);
  patch.onBeforeRender = () => undefined;
  const [lamp, sun] = [new PointLight(), new DirectionalLight()];
  lamp.position.set(0.5, 0.5, 1);
  sun.position.set(2, 0, 1);
  const [scene, camera] = [new Scene().add(wall, patch, lamp, sun), createCamera()];
  scene.traverse(place);
  try {
    // In this order, the adapter must convert a program that three has already used.
    const expected = renderOffscreen(renderer, () => stock(scene, camera));
    const actual = renderOffscreen(renderer, () => adapted(scene, camera));
    const differing = actual.pixels.filter((byte, at) => Math.abs(byte - expected.pixels[at]!) > TOLERANCE);
    if (differing.length > MAX_DIFFERING_BYTES) return 'a test picture differs from its own';
    // three counts the wall twice, as its first draw only finds out that the program is not yet converted.
    return actual.draws === expected.draws - VIEWS + 2 ? undefined : 'a test draw was not broadcast';
  } catch (error) {
    return `a test draw threw ${String(error)}`;
  } finally {
    for (const each of [geometry, wall.material, patch.material]) each.dispose();
  }
}
