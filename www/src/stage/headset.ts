// The button that takes a three.js scene into a headset.
import { PerspectiveCamera, type Scene, type WebGLRenderer } from 'three';
import { find } from './page.js';
import { pauseStage } from './stage.js';

const button = find<HTMLButtonElement>('#enter');
const hint = find('#headset');
let session: XRSession | undefined;

async function enter(renderer: WebGLRenderer, scene: Scene): Promise<void> {
  const camera = new PerspectiveCamera(50, 1, 0.1, 300);
  session = await navigator.xr!.requestSession('immersive-vr', { requiredFeatures: ['local-floor'] });
  session.addEventListener('end', () => {
    session = undefined;
    button.textContent = 'Enter VR';
    pauseStage(false);
  });
  button.textContent = 'Leave VR';
  pauseStage(true);
  renderer.xr.enabled = true;
  renderer.xr.setAnimationLoop(() => renderer.render(scene, camera));
  await renderer.xr.setSession(session);
}

/** For the stage's latest renderer. */
export function offerHeadset(renderer: WebGLRenderer, scene: Scene): void {
  const report = (error: Error): void => {
    hint.textContent = `The headset could not be entered: ${error.message}`;
    void session?.end();
  };
  void session?.end();
  button.onclick = () => void (session ? session.end() : enter(renderer, scene).catch(report));
}

navigator.xr?.isSessionSupported('immersive-vr').then(
  (isSupported) => {
    button.disabled = !isSupported;
    if (isSupported) hint.textContent = 'Each object is drawn once for both eyes.';
  },
  (error: Error) => (hint.textContent = error.message),
);
