// What the tests do with the code of docs/three-recipes.md, which each function gets as its first argument.
import { Billboard, Grid, Line, OrbitControls, PerspectiveCamera, View } from '@react-three/drei';
import { Canvas } from '@react-three/fiber';
import { createRef } from 'react';
import { Vector4 } from 'three';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { Pass } from 'three/addons/postprocessing/Pass.js';
import { install } from 'webgl-viewport-array/three';
import {
  World,
  compare,
  compareWithLoop,
  createCameras,
  crop,
  fitted,
  shoot,
  shootFrame,
  shootLoop,
  until,
  withCanvas,
  withRenderer,
} from './fiber.jsx';
import { shareDiffering } from './measure.js';

const sized = (width, height) => `width: ${width}px; height: ${height}px;`;
const HALVES = [0, 200].map((left) => [left, 0, 200, 150]);

/** Runs `work` with a canvas that draws only when asked to. */
const withScene = (page, children, work, props) =>
  withCanvas(
    page,
    (probe) => (
      <Canvas frameloop="never" {...props}>
        {children}
        {probe}
      </Canvas>
    ),
    work,
  );

/** Each step gives the canvas's width, and the areas that the views should then have. */
export function splitScreen({ SplitScreen }, { ratio, steps }) {
  const cameras = createCameras(3);
  const children = (
    <>
      <SplitScreen cameras={cameras} />
      <World />
    </>
  );
  return withScene({ style: sized(100, 100), ratio }, children, async (state, host) => {
    const results = [];
    for (const { width, areas } of steps) {
      host.style.width = `${width}px`;
      await until(() => state.get().size.width === width);
      results.push(compareWithLoop(state, cameras, areas));
    }
    return results;
  });
}

/** A canvas of 300 × 200, away from the page's corner. Each step places the elements, from the canvas's top left. */
export function trackedViews({ TrackedViews }, { ratio, steps }) {
  const cameras = createCameras(3);
  const views = cameras.map((camera) => ({ camera, ref: createRef() }));
  const children = (
    <>
      <TrackedViews views={views} />
      <World />
    </>
  );
  const style = `${sized(300, 200)} position: absolute; left: 40px; top: 24px;`;
  // A browser wipes any other buffer between frames, if something is drawn.
  const props = { gl: { preserveDrawingBuffer: true } };
  return withScene(
    { style, ratio },
    children,
    (state, host) =>
      steps.map(({ places, areas }) => {
        places.forEach((place, index) => {
          const { ref } = views[index];
          ref.current?.remove();
          ref.current = place && host.appendChild(document.createElement('div'));
          if (place === 'hidden') ref.current.hidden = true;
          else if (place)
            ref.current.style.cssText = `position: absolute; left: ${place[0]}px; top: ${place[1]}px; ${sized(place[2], place[3])}`;
        });
        return compareWithLoop(state, cameras, areas);
      }),
    props,
  );
}

export function article({ Article }, { scrolls }) {
  const cameras = createCameras(2);
  const layOut = (probe) => (
    <Article cameras={cameras}>
      <World />
      {probe}
    </Article>
  );
  return withCanvas({ style: 'height: 5000px; font: 20px/20px serif;' }, layOut, (state) => {
    const results = scrolls.map((scroll) => {
      scrollTo(0, scroll);
      // The paragraph is one line, with a margin of as much on each side.
      const bottoms = [150, 360].map((bottom) => bottom - scroll);
      const areas = bottoms.map((bottom) => (bottom > 0 ? [0, state.gl.domElement.height - bottom, 300, 150] : null));
      return compareWithLoop(state, cameras, areas);
    });
    scrollTo(0, 0);
    return results;
  });
}

/** The draws of two of drei's views, without the adapter and with it. */
export function dreiView() {
  const layOut = (probe) => (
    <>
      {[0, 1].map((key) => (
        <View key={key} style={{ height: 75 }}>
          <PerspectiveCamera makeDefault position={[key, 0, 8]} />
          <World />
        </View>
      ))}
      <Canvas frameloop="never" style={{ position: 'absolute', top: 0 }}>
        <View.Port />
        {probe}
      </Canvas>
    </>
  );
  return withCanvas({ style: `${sized(200, 150)} position: relative;` }, layOut, async (state) => {
    await until(() => state.get().internal.priority === 2);
    const alone = shootFrame(state).draws;
    return { isActive: install(state.gl).active, draws: [alone, shootFrame(state).draws] };
  });
}

function point(element, type, clientX, clientY) {
  element.dispatchEvent(new PointerEvent(type, { clientX, clientY, pointerType: 'mouse', bubbles: true }));
}

/** A ball is at the centre of each view, and of the default camera's. Gives the places where the pointer finds it. */
export function pointerEvents({ SplitScreen }, { places }) {
  let hits = 0;
  const children = (
    <>
      <SplitScreen cameras={createCameras(2)} />
      <mesh onPointerMove={() => hits++}>
        <sphereGeometry />
      </mesh>
    </>
  );
  return withScene({ style: sized(400, 150) }, children, (state) => {
    const picture = shootFrame(state);
    const isHit = (x) => ((hits = 0), point(state.gl.domElement, 'pointermove', x, 75), hits > 0);
    return { shown: places.filter((x) => crop(picture, [x, 75, 1, 1])[3] > 0), hit: places.filter(isHit) };
  });
}

/** Drags across the second of two tracked elements. */
export async function controls({ TrackedViews }) {
  const cameras = createCameras(2);
  const elements = HALVES.map(([left]) => {
    const element = document.body.appendChild(document.createElement('div'));
    element.style.cssText = `position: absolute; left: ${left}px; top: 0; ${sized(200, 150)}`;
    return element;
  });
  const children = (
    <>
      <TrackedViews views={cameras.map((camera, index) => ({ camera, ref: { current: elements[index] } }))} />
      {cameras.map((camera, index) => (
        <OrbitControls key={index} camera={camera} domElement={elements[index]} enableDamping={false} />
      ))}
      <World />
    </>
  );
  return withScene({ style: sized(400, 150) }, children, (state) => {
    const before = shootFrame(state);
    point(elements[1], 'pointerdown', 300, 75);
    point(elements[1], 'pointermove', 320, 75);
    return compare(shootFrame(state), before, HALVES).differing;
  }).finally(() => elements.forEach((element) => element.remove()));
}

const sign = (
  <>
    <planeGeometry args={[2, 1]} />
    <meshBasicMaterial color="white" />
  </>
);
const GRID = { infiniteGrid: true, followCamera: true, fadeDistance: 9, cellColor: 'white', position: [0, -0.2, 0] };
const line = (
  <Line
    points={[
      [0, 0, 0],
      [0, 3, 0],
      [2, 2, 1],
    ]}
    lineWidth={8}
  />
);
const turned = (child) => (
  <group position={[0, 2, 0]} rotation={[0.3, 1, 0]}>
    {child}
  </group>
);

/** Each component as drei has it, and as the page says to write it. */
const componentsOf = ({ faceCamera, centreGrid }) => ({
  Billboard: [
    turned(
      <Billboard>
        <mesh>{sign}</mesh>
      </Billboard>,
    ),
    turned(<mesh onBeforeRender={faceCamera}>{sign}</mesh>),
  ],
  Grid: [<Grid {...GRID} />, <Grid {...GRID} onBeforeRender={centreGrid} />],
  Line: [line, line],
  sprite: Array(2).fill(turned(<sprite scale={[2, 1, 1]} />)),
});

/** Compares a split screen with a loop, and each of its views with a `Canvas` that has only that camera. */
export async function component(recipe, { name, asAdvised }) {
  const [plain, advised] = componentsOf(recipe)[name];
  const cameras = createCameras(2);
  const own = [];
  for (const camera of createCameras(2))
    own.push(
      await withScene(
        { style: sized(200, 150) },
        <>
          <World />
          {plain}
        </>,
        shootFrame,
        { camera },
      ),
    );

  const children = (
    <>
      <recipe.SplitScreen cameras={cameras} />
      <World />
      <group name="subject">{asAdvised ? advised : plain}</group>
    </>
  );
  return withScene({ style: sized(400, 150) }, children, (state) => {
    const actual = shootFrame(state);
    const loop = compare(actual, shootLoop(actual, state.scene, cameras, HALVES), HALVES);
    state.scene.getObjectByName('subject').visible = false;
    return {
      loop,
      fromOwnCanvas: HALVES.map((area, index) => shareDiffering(crop(actual, area), own[index].pixels)),
      fromNone: compare(actual, shootFrame(state), HALVES).differing,
    };
  });
}

function createLoopComposer(renderer, scene, cameras, areas) {
  const loop = Object.assign(new Pass(), { needsSwap: false });
  loop.render = (_, writeBuffer, target) =>
    areas.forEach((area, index) => {
      Object.assign(target, { viewport: new Vector4(...area), scissor: new Vector4(...area), scissorTest: true });
      renderer.setRenderTarget(target);
      renderer.render(scene, fitted(cameras[index], area));
    });
  const composer = new EffectComposer(renderer);
  for (const pass of [loop, new OutputPass()]) composer.addPass(pass);
  return composer;
}

/** Each step gives the canvas's size, the viewports, and the areas that those should have in the buffer. */
export function composer({ createComposer }, { ratio, steps }) {
  return withScene({ style: sized(10, 10) }, <World />, ({ scene }) =>
    withRenderer(steps[0], (renderer) => {
      renderer.setPixelRatio(ratio);
      const [cameras, views] = [createCameras(2), []];
      const composer = createComposer(renderer, scene, views);
      return steps.map(({ width, height, viewports, areas }) => {
        for (const each of [renderer, composer]) each.setSize(width, height);
        viewports.forEach((viewport, index) => {
          views[index] = {
            camera: fitted(cameras[index], viewport),
            viewport: index ? new Vector4(...viewport) : viewport,
          };
        });
        const actual = shoot(renderer, () => composer.render());
        const expected = withRenderer(actual, (stock) => {
          const loop = createLoopComposer(stock, scene, cameras, areas);
          return shoot(stock, () => loop.render());
        });
        return compare(actual, expected, areas);
      });
    }),
  );
}

/** How many pixels wide an upright line of 8 is, in the first of two views. */
export function composedLine({ createComposer }) {
  const views = createCameras(2).map((camera, index) => ({ camera, viewport: HALVES[index] }));
  return withScene({ style: sized(400, 150) }, line, ({ gl, scene }) => {
    const composer = createComposer(gl, scene, views);
    return crop(
      shoot(gl, () => composer.render()),
      [0, 75, 200, 1],
    ).filter((value, at) => at % 4 === 3 && value > 0).length;
  });
}
