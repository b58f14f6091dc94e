// An emulated headset, for docs/webxr.md.
import { mat4 } from 'gl-matrix';
import { XRDevice, XRSession, metaQuest3 } from 'iwer';
import { createContext, useProgram } from '../surroundings.js';
import { countDraws, readPixels, shareDiffering } from './measure.js';

// The emulator wants storage, which a blank page may not read.
Object.defineProperty(globalThis, 'localStorage', { value: { getItem: () => null } });
const device = new XRDevice(metaQuest3, { stereoEnabled: true, ipd: 0.3 });
device.installRuntime({ forceInstall: true });
// The emulator gives the canvas the window's size.
Object.assign(globalThis, { innerWidth: 400, innerHeight: 200 });

const { requestAnimationFrame, requestReferenceSpace } = XRSession.prototype;

/** Each eye's picture, from a loop in a context without the package. */
function loopOverEyes({ vertexSource, fragmentSource }, layer, views) {
  const gl = createContext(layer.framebufferWidth, layer.framebufferHeight);
  const vertex = vertexSource.replace(/#extension.*/, '').replace('gl_ViewportIndex', '0');
  const camera = gl.getUniformLocation(useProgram(gl, vertex, fragmentSource), 'cameras');
  gl.enable(gl.DEPTH_TEST);
  return views.map((view) => {
    const { x, y, width, height } = layer.getViewport(view);
    gl.viewport(x, y, width, height);
    gl.uniformMatrix4fv(camera, false, mat4.multiply([], view.projectionMatrix, view.transform.inverse.matrix));
    gl.drawArraysInstanced(gl.TRIANGLES, 0, 3, 12);
    return readPixels(gl, [x, y, width, height]);
  });
}

function judge(example, layer, views) {
  const eyes = views.map((view) => {
    const { x, y, width, height } = layer.getViewport(view);
    return readPixels(example.gl, [x, y, width, height]);
  });
  const expected = loopOverEyes(example, layer, views);
  return {
    drawn: eyes.map((eye) => shareDiffering(eye, new Uint8Array(eye.length))),
    fromLoop: eyes.map((eye, index) => shareDiffering(eye, expected[index])),
    betweenEyes: shareDiffering(...eyes),
  };
}

/** Presses the example's button, moves the head in each frame, and judges the third. */
export async function enterVr(example) {
  let [session, space, frames] = [null, null, 0];
  XRSession.prototype.requestReferenceSpace = async function (type) {
    session = this;
    return (space = await requestReferenceSpace.call(this, type));
  };
  try {
    return await new Promise((resolve, reject) => {
      XRSession.prototype.requestAnimationFrame = function (callback) {
        return requestAnimationFrame.call(this, (time, frame) => {
          try {
            const { draws } = countDraws(() => callback(time, frame));
            if (++frames === 3)
              resolve({ draws, ...judge(example, session.renderState.baseLayer, frame.getViewerPose(space).views) });
            device.position.x += 0.1;
            device.quaternion.set(0, Math.sin(0.1 * frames), 0, Math.cos(0.1 * frames));
          } catch (error) {
            reject(error);
          }
        });
      };
      example.button.onclick().catch(reject);
    });
  } finally {
    await session?.end();
  }
}
