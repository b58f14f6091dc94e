// A Babylon.js scene with four cameras, for docs/babylon.md.
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import '@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { Vector2, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Viewport } from '@babylonjs/core/Maths/math.viewport.js';
import { CreateGround } from '@babylonjs/core/Meshes/Builders/groundBuilder.js';
import { CreateSphere } from '@babylonjs/core/Meshes/Builders/sphereBuilder.js';
import { BlackAndWhitePostProcess } from '@babylonjs/core/PostProcesses/blackAndWhitePostProcess.js';
import { BlurPostProcess } from '@babylonjs/core/PostProcesses/blurPostProcess.js';
import '@babylonjs/core/Rendering/depthRendererSceneComponent.js';
import { Scene } from '@babylonjs/core/scene.js';
import { countDraws, hideClipDistances, readPixels, shareDiffering } from './measure.js';

const SIZE = 128;
const CORNERS = [0, 1, 2, 3].map((index) => [index & 1, index >> 1]);
// Babylon would otherwise take the engine that was made last.
const EFFECTS = {
  grey: (camera, ratio) => new BlackAndWhitePostProcess('grey', ratio, camera, undefined, camera.getEngine()),
  blur: (camera, ratio) =>
    new BlurPostProcess('blur', new Vector2(1, 0), 16, ratio, camera, undefined, camera.getEngine()),
};

function furnish(engine, { shadows = true, highlights, fog, outliers }) {
  const scene = new Scene(engine);
  if (fog) Object.assign(scene, { fogMode: Scene.FOGMODE_LINEAR, fogStart: 5, fogEnd: 25 });
  const cameras = CORNERS.map(([x, y], index) => {
    const [angle, distance] = [1.6 * index, 11 + index];
    const position = new Vector3(distance * Math.sin(angle), 6, -distance * Math.cos(angle));
    const camera = new TargetCamera(`camera ${index}`, position, scene);
    camera.setTarget(Vector3.Zero());
    return Object.assign(camera, { maxZ: 50, viewport: new Viewport(x / 2, y / 2, 0.5, 0.5) });
  });
  const material = new StandardMaterial('clay', scene);
  material.diffuseColor.set(0.9, 0.6, 0.3);
  material.specularColor.setAll(highlights ? 1 : 0);
  material.specularPower = 8;
  const sun = new DirectionalLight('sun', new Vector3(1, -1.5, 0.5), scene);
  sun.position.set(-10, 15, -5);
  const generator = new ShadowGenerator(256, sun);
  generator.bias = 0.005;
  Object.assign(CreateGround('ground', { width: 16, height: 16 }, scene), { material, receiveShadows: shadows });
  const places = Array.from({ length: 9 }, (_, index) => [
    2.5 * ((index % 3) - 1),
    1,
    2.5 * (Math.floor(index / 3) - 1),
  ]);
  // The first camera does not see these.
  if (outliers) places.push([6, 1, -6], [-6, 1, -6]);
  for (const place of places) {
    const ball = Object.assign(CreateSphere('ball', { diameter: 1.6, segments: 6 }, scene), { material });
    ball.position.set(...place);
    generator.addShadowCaster(ball);
  }
  return { scene, cameras, material };
}

/** Draws the scene that `arrange` has set up, and gives the second frame. The first includes the package's probe. */
async function shoot({ gl, engine }, options, arrange) {
  const set = furnish(engine, options);
  const { scene } = set;
  arrange(set);
  const depthMap = options.depth && scene.enableDepthRenderer(scene.activeCamera).getDepthMap();
  await scene.whenReadyAsync(true);
  scene.render();
  await scene.whenReadyAsync(true);
  const counts = countDraws(() => scene.render());
  const views = CORNERS.map(([x, y]) => readPixels(gl, [x * SIZE, y * SIZE, SIZE, SIZE]));
  const depths = depthMap && (await depthMap.readPixels());
  scene.dispose();
  return { ...counts, views, depths };
}

const createCanvas = () => Object.assign(document.createElement('canvas'), { width: 2 * SIZE, height: 2 * SIZE });

/** The first `getContext` decides. Multisampling is off, as llvmpipe then lets half a pixel through a scissor. */
function createPlainCanvas() {
  const canvas = createCanvas();
  canvas.getContext('webgl2', { stencil: true, antialias: false });
  return canvas;
}

let stock;
const recipes = new Map();

/** Draws with Babylon's own four cameras and by the page's recipe, and compares the views. */
export async function compare(start, { hidesClipDistances, stockOptions, ...options }) {
  hideClipDistances(hidesClipDistances);
  if (!stock) {
    const gl = createPlainCanvas().getContext('webgl2');
    stock = { gl, engine: new Engine(gl) };
  }
  if (!recipes.has(hidesClipDistances)) recipes.set(hidesClipDistances, start(createPlainCanvas()));
  const recipe = recipes.get(hidesClipDistances);
  const addEffect = EFFECTS[options.effect] ?? (() => {});

  const expected = await shoot(stock, { ...options, ...stockOptions }, ({ scene, cameras }) => {
    if (options.depth) return recipe.coverCanvas(scene, cameras);
    scene.activeCameras = cameras;
    // An effect's texture is that share of the canvas, so a half gives each view its own pixels.
    if (stockOptions?.effect !== null) for (const camera of cameras) addEffect(camera, 0.5);
  });
  const actual = await shoot(recipe, options, ({ scene, cameras, material }) => {
    recipe.broadcastCameras(scene, cameras);
    if (options.babylonCulls) scene.skipFrustumClipping = false;
    if (options.eyePerView) new recipe.EyePerView(material, cameras);
    if (options.cullPerView) scene.meshes.forEach(recipe.cullPerView);
    if (options.whole) recipe.coverCanvas(scene, cameras);
    addEffect(options.whole ? scene.activeCamera : cameras[options.effectOn ?? 0], 1);
  });

  const columnsOf = (view, isWanted) => view.filter((_, at) => isWanted((at >> 2) % SIZE));
  const differing = (isWanted) =>
    actual.views.map((view, index) =>
      shareDiffering(columnsOf(view, isWanted), columnsOf(expected.views[index], isWanted)),
    );
  const isAtSide = (x) => x < 10 || x >= SIZE - 10;
  const isFlat = (view) =>
    shareDiffering(
      view,
      view.map((_, at) => view[at % 4]),
    ) === 0;
  return {
    differing: differing(() => true),
    atSides: differing(isAtSide),
    inside: differing((x) => !isAtSide(x)),
    blank: actual.views.map(isFlat),
    draws: [actual.draws, expected.draws],
    instances: actual.instances,
    depths: options.depth && {
      drawn: new Set(actual.depths).size > 100,
      differing:
        actual.depths.filter((depth, at) => Math.abs(depth - expected.depths[at]) > 1e-3).length / actual.depths.length,
    },
  };
}
