// One language on a context of its own. Like `../contender.ts`, this bundle is loaded once for each contender.
import type { CreateContender } from '../contest.js';
import { checkNotLost, checkingLoss, createContext, loseContext } from '../context.js';
import { CANVAS_SIZE } from '../views.js';
import type { PortCase, PortContenderName } from './cases.js';
import { setUpProgram } from './program.js';
import { type Frame, INDICES_PER_MESH, createScene } from './scene.js';
import { setUpScript } from './script.js';

/** The port's room for rebased indices grows over the first frames, and only steady ones are counted and timed. */
const SETTLING_FRAMES = 3;

export const createContender: CreateContender<PortContenderName, PortCase> = (name, chosen, watch) => {
  const canvas = Object.assign(document.createElement('canvas'), { width: CANVAS_SIZE, height: CANVAS_SIZE });
  const gl = createContext(canvas, { antialias: false, powerPreference: 'high-performance' });
  watch?.(gl);

  let frame: Frame;
  let indexCount = INDICES_PER_MESH;
  const submit = (): void => frame(indexCount);
  const setUp = async (): Promise<void> => {
    const scene = createScene();
    frame =
      name === 'program'
        ? await setUpProgram(gl, chosen, scene)
        : checkingLoss(gl, () => setUpScript(gl, chosen, scene));
    for (let at = 0; at < SETTLING_FRAMES; at++) submit();
  };
  const read = (size: number, pixels: Uint8Array): Uint8Array => {
    gl.readPixels(0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    checkNotLost(gl);
    return pixels;
  };
  const pixel = new Uint8Array(4);
  return {
    name,
    gl,
    ready: setUp(),
    submit,
    finish: () => void read(1, pixel),
    picture() {
      submit();
      return read(CANVAS_SIZE, new Uint8Array(4 * CANVAS_SIZE * CANVAS_SIZE));
    },
    setEmpty: (isEmpty) => void (indexCount = isEmpty ? 0 : INDICES_PER_MESH),
    dispose: () => loseContext(gl),
  };
};
