// The button that takes a three.js scene into a headset.
import { PerspectiveCamera, type Scene, type WebGLRenderer } from 'three';
import { find } from './page.js';
import { pauseStage } from './stage.js';

const button = find<HTMLButtonElement>('#enter');
const hint = find('#headset');
const PURPOSE = hint.textContent;
let session: XRSession | undefined;

async function enter(renderer: WebGLRenderer, scene: Scene): Promise<void> {
  hint.textContent = 'Looking for a headset.';
  if (!navigator.xr)
    throw new Error(isSecureContext ? 'This browser has no WebXR.' : 'WebXR needs HTTPS or localhost.');
  if (!(await navigator.xr.isSessionSupported('immersive-vr'))) throw new Error('This browser finds no headset.');
  const camera = new PerspectiveCamera(50, 1, 0.1, 300);
  session = await navigator.xr.requestSession('immersive-vr', { requiredFeatures: ['local-floor'] });
  session.addEventListener('end', () => {
    session = undefined;
    button.textContent = 'Enter VR';
    pauseStage(false);
  });
  button.textContent = 'Leave VR';
  hint.textContent = PURPOSE;
  pauseStage(true);
  renderer.xr.enabled = true;
  renderer.xr.setAnimationLoop(() => renderer.render(scene, camera));
  await renderer.xr.setSession(session);
}

/** For the stage's latest renderer. */
export function offerHeadset(renderer: WebGLRenderer, scene: Scene): void {
  const report = (error: Error): void => {
    hint.textContent = `VR could not start. ${error.message}`;
    hint.scrollIntoView({ block: 'nearest' });
    void session?.end();
  };
  void session?.end();
  button.onclick = () => void (session ? session.end() : enter(renderer, scene).catch(report));
}
