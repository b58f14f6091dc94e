import type { Settings } from '../common/options.js';
import { Bridge } from './bridge.js';
import { HookTable } from './hook-table.js';
import { Stages } from './stages.js';
import { Steps } from './steps.js';
import { WriteMasks } from './write-masks.js';

type HookExtension = (installation: Installation, extension: object, name: string) => void;

/** Everything that the package keeps for one context, whichever entries are installed on it. */
export class Installation extends Bridge {
  readonly hooks = new HookTable(this.gl);
  readonly stages = new Stages(this, this.hooks);
  readonly steps = new Steps(this);
  readonly writeMasks = new WriteMasks();
  /** Whether the application has ever called `framebufferTexture`. */
  hasLayers = false;

  constructor(gl: WebGL2RenderingContext, settings: Settings, hookExtension: HookExtension) {
    super(gl, settings, (extension, name) => hookExtension(this, extension, name));
  }

  protected override didLoseContext(): void {
    super.didLoseContext();
    this.hooks.didLoseContext();
    this.stages.didLoseContext();
    this.writeMasks.didLoseContext();
  }
}
