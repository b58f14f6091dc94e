// Mounts a react-three-fiber `Canvas`, and draws what it should show with three.js alone.
import { advance, useThree } from '@react-three/fiber';
import { useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { ACESFilmicToneMapping, PerspectiveCamera, WebGLRenderer } from 'three';
import { countDraws, readPixels, shareDiffering } from './measure.js';

const BOXES = 9;

/** Every camera of `createCameras` sees each box. */
export const World = () => (
  <>
    <color attach="background" args={['#204060']} />
    <ambientLight />
    <directionalLight position={[1, 3, 2]} intensity={2} />
    {Array.from({ length: BOXES }, (_, index) => (
      <mesh key={index} position={[(index % 3) - 1, 0.3, Math.floor(index / 3) - 1]} scale={0.6}>
        <boxGeometry />
        <meshPhongMaterial color={`hsl(${40 * index}, 80%, 50%)`} />
      </mesh>
    ))}
  </>
);

export const createCameras = (count) =>
  Array.from({ length: count }, (_, index) => {
    const camera = new PerspectiveCamera(50);
    camera.position.set(6 * Math.sin(1 + 2 * index), 3, 6 * Math.cos(1 + 2 * index));
    camera.lookAt(0, 0.5, 0);
    return camera;
  });

export async function until(isDone) {
  for (const end = performance.now() + 20_000; !isDone(); await new Promise((resolve) => setTimeout(resolve, 10)))
    if (performance.now() > end) throw new Error(`timed out: ${isDone}`);
}

function Probe({ report }) {
  const get = useThree((state) => state.get);
  useEffect(() => void report(get));
  return null;
}

/**
 * Shows `layOut(probe)`, which must put `probe` into its `Canvas`, for as long as `work` takes. That gets the canvas's
 * state, and the element around the layout, whose CSS is `style`.
 */
export async function withCanvas({ style, ratio = 1 }, layOut, work) {
  Object.defineProperty(globalThis, 'devicePixelRatio', { value: ratio, configurable: true });
  const host = document.body.appendChild(document.createElement('div'));
  document.body.style.margin = 0;
  host.style.cssText = style;
  const root = createRoot(host);
  let get;
  root.render(layOut(<Probe report={(given) => (get = given)} />));
  try {
    await until(() => get);
    return await work(get(), host);
  } finally {
    root.unmount();
    host.remove();
  }
}

/** The picture that `draw` leaves on the renderer's canvas, and its real draws. A first frame may probe the driver. */
export function shoot(renderer, draw) {
  draw();
  const { draws } = countDraws(draw);
  const { width, height } = renderer.domElement;
  return { draws, width, height, pixels: readPixels(renderer.getContext()) };
}

export const shootFrame = ({ gl }) => shoot(gl, () => advance(performance.now()));

/** A renderer with the settings of a `Canvas`, for as long as `work` takes. */
export function withRenderer({ width, height }, work) {
  const renderer = new WebGLRenderer({ antialias: true, alpha: true });
  renderer.toneMapping = ACESFilmicToneMapping;
  renderer.setSize(width, height);
  try {
    return work(renderer);
  } finally {
    renderer.forceContextLoss();
  }
}

export function fitted(camera, [, , width, height]) {
  const copy = Object.assign(camera.clone(), { aspect: width / height });
  copy.updateProjectionMatrix();
  return copy;
}

/** `areas` has each camera's rectangle in device pixels, or null. */
export const shootLoop = (size, scene, cameras, areas) =>
  withRenderer(size, (renderer) =>
    shoot(renderer, () => {
      renderer.setScissorTest(true);
      areas.forEach((area, index) => {
        if (!area) return;
        renderer.setViewport(...area);
        renderer.setScissor(...area);
        renderer.render(scene, fitted(cameras[index], area));
      });
    }),
  );

/** The pixels of a picture for whose place `isKept` holds. */
function pick({ pixels, width }, isKept) {
  const kept = new Uint32Array(pixels.buffer).filter((_, at) => isKept(at % width, Math.floor(at / width)));
  return new Uint8Array(kept.buffer);
}
const holds = ([left, bottom, width, height], x, y) =>
  x >= left && x < left + width && y >= bottom && y < bottom + height;

export const crop = (picture, area) => pick(picture, (x, y) => holds(area, x, y));

/** The share of each view's pixels that differ, whether all around the views is transparent, and both counts of draws. */
export function compare(actual, expected, areas) {
  const shown = areas.filter(Boolean);
  return {
    differing: shown.map((area) => shareDiffering(crop(actual, area), crop(expected, area))),
    isClearAround: pick(actual, (x, y) => !shown.some((area) => holds(area, x, y))).every((value) => value === 0),
    draws: [actual.draws, expected.draws],
  };
}

export function compareWithLoop(state, cameras, areas) {
  const actual = shootFrame(state);
  return compare(actual, shootLoop(actual, state.scene, cameras, areas), areas);
}
