// A PlayCanvas scene with four cameras, for docs/playcanvas.md.
import * as pc from 'playcanvas';
import { countDraws, hideClipDistances, readPixels, shareDiffering } from './measure.js';

const [WIDTH, HEIGHT] = [160, 120];
const CORNERS = [0, 1, 2, 3].map((index) => [index & 1, index >> 1]);

function add(app, component, options, position) {
  const entity = new pc.Entity();
  entity.addComponent(component, options);
  entity.setPosition(...position);
  app.root.addChild(entity);
  return entity;
}

/** Each face has a colour of its own, which also changes across it. */
function createSky(device) {
  const size = 8;
  const texel = (face, at) => [40 * face, 30 * (at % size), 255 - 30 * Math.floor(at / size), 255];
  const faceOf = (face) => new Uint8Array(Array.from({ length: size * size }, (_, at) => texel(face, at)).flat());
  const levels = [[0, 1, 2, 3, 4, 5].map(faceOf)];
  return new pc.Texture(device, { cubemap: true, width: size, height: size, mipmaps: false, levels });
}

/** Returns the cameras. Each feature is there unless it is the one named by `without`. */
function furnish(app, { without, fitsShadowsToCamera }) {
  const material = Object.assign(new pc.StandardMaterial(), { gloss: 0.4 });
  material.diffuse.set(0.9, 0.6, 0.3);
  if (without !== 'highlights') material.specular.set(0.8, 0.8, 0.8);
  material.update();
  if (without !== 'fog') Object.assign(app.scene.fog, { type: pc.FOG_LINEAR, start: 5, end: 50 });
  if (without !== 'skybox') app.scene.skybox = createSky(app.graphicsDevice);

  add(app, 'render', { type: 'plane', material, castShadows: false }, [0, 0, 0]).setLocalScale(30, 1, 30);
  for (let index = 0; index < 25; index++) {
    const position = [5 * (index % 5) - 10, 1, 5 * Math.floor(index / 5) - 10];
    add(app, 'render', { type: index % 2 ? 'box' : 'sphere', material }, position).setLocalScale(2, 2, 2);
  }
  const shadows = { castShadows: without !== 'shadows', shadowBias: 0.2, normalOffsetBias: 0.1 };
  const sun = add(app, 'light', shadows, [0, 0, 0]);
  sun.setEulerAngles(50, 30, 0);
  if (!fitsShadowsToCamera) sun.light.shadowBounds = new pc.BoundingBox(new pc.Vec3(0, 1, 0), new pc.Vec3(12, 1, 12));
  if (without !== 'lamp') add(app, 'light', { type: 'omni', color: pc.Color.CYAN, intensity: 2, range: 6 }, [2, 2, 2]);

  return CORNERS.map(([x, y], index) =>
    add(app, 'camera', { rect: new pc.Vec4(x / 2, y / 2, 0.5, 0.5), fov: 40 + 5 * index }, [0, 0, 0]),
  );
}

/** Draws the scene after `arrange` has changed it. The cameras move and the canvas grows, and the last frame counts. */
async function shoot(options, arrange) {
  const canvas = document.createElement('canvas');
  const app = new pc.Application(canvas, { graphicsDeviceOptions: { antialias: options.antialias ?? false } });
  const cameras = furnish(app, options);
  arrange?.(app, cameras);
  let counts;
  for (const framesLeft of [2, 1, 0]) {
    // PlayCanvas may compile shaders in parallel, which can only end between tasks.
    await new Promise((resolve) => setTimeout(resolve));
    app.graphicsDevice.setResolution(2 * WIDTH - 20 * framesLeft, 2 * HEIGHT);
    cameras.forEach((camera, index) => {
      const [angle, distance] = [1.6 * index + 0.2 * (framesLeft + 1), 11 + index];
      camera.setPosition(distance * Math.sin(angle), 4, distance * Math.cos(angle));
      camera.lookAt(0, 1, 0);
      // PlayCanvas ignores a camera's scale.
      camera.setLocalScale(1, 1, 1 + index);
    });
    app.update(0);
    counts = countDraws(() => app.render());
  }
  const gl = canvas.getContext('webgl2');
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  const views = CORNERS.map(([x, y]) => readPixels(gl, [x * WIDTH, y * HEIGHT, WIDTH, HEIGHT]));
  app.destroy();
  gl.getExtension('WEBGL_lose_context').loseContext();
  return { ...counts, views };
}

/** Draws by the page's recipe and with PlayCanvas's own four cameras, and compares the views. */
export async function compare(recipe, { hidesClipDistances, stockOptions, ...options }) {
  hideClipDistances(hidesClipDistances);
  const expected = await shoot({ ...options, ...stockOptions });
  const actual = await shoot(options, (app, cameras) => {
    const { ext } = recipe.broadcastCameras(app, cameras);
    if (options.culls) recipe.cullPerView(app, ext);
  });
  return {
    differing: actual.views.map((view, index) => shareDiffering(view, expected.views[index])),
    draws: [actual.draws, expected.draws],
    instances: actual.instances,
  };
}
