// Gives a material a second program, for broadcasts. three makes, caches and frees it like any other.
import type { Material, Object3D } from 'three';
import { type AnyMaterial, type MaterialRecord, type Renderer, backgroundKind } from './internals.js';
import { BLOCK_NAME, type Traits, convertShader } from './shader.js';
import { wrapMethod } from './wrap-method.js';

/** 'refused' links only as three wrote it. These outlive an adapter, as three keeps the programs. */
const outcomes = new WeakMap<WebGLProgram, Outcome>();
type Outcome = 'converted' | 'refused';

function outcomeOf({ currentProgram }: MaterialRecord): Outcome | undefined {
  return currentProgram && outcomes.get(currentProgram.program);
}

function traitsOf(material: AnyMaterial, object: Object3D): Traits {
  return {
    hasLights: !material.isShaderMaterial || material.lights === true,
    hasPlanes: !material.isShaderMaterial || material.clipping === true,
    followsEye: backgroundKind(object, material) === 'cube',
  };
}

/** One draw's hold on its material. */
export interface Loan {
  material: AnyMaterial;
  object: Object3D;
  record: MaterialRecord;
  ownKey: Material['customProgramCacheKey'];
  /** Set from the moment when three asks for the cache key, until it has linked. */
  linking: { traits: Traits; sources: Map<WebGLShader, string> } | undefined;
}

export function isRefused({ record }: Loan): boolean {
  return outcomeOf(record) === 'refused';
}

export class Programs {
  /** The draw that is under way, if it is a broadcast. */
  loan: Loan | undefined;
  private readonly unwraps: (() => void)[];

  constructor(
    private readonly renderer: Renderer,
    capacity: number,
    blockBinding: number,
  ) {
    const gl = renderer.getContext();
    const isLinked = (program: WebGLProgram): boolean => gl.getProgramParameter(program, gl.LINK_STATUS) === true;
    this.unwraps = [
      wrapMethod(gl, 'shaderSource', (next) => (shader, source) => {
        const linking = this.loan?.linking;
        linking?.sources.set(shader, source);
        next(shader, linking ? convertShader(source, linking.traits, capacity) : source);
      }),
      wrapMethod(gl, 'linkProgram', (next) => (program) => {
        const sources = this.loan?.linking?.sources;
        if (this.loan) this.loan.linking = undefined;
        next(program);
        if (!sources) return;
        outcomes.set(program, 'converted');
        if (isLinked(program)) {
          const block = gl.getUniformBlockIndex(program, BLOCK_NAME);
          if (block !== gl.INVALID_INDEX) gl.uniformBlockBinding(program, block, blockBinding);
          return;
        }
        // Either the added code does not fit, or three should report the application's own mistake.
        for (const [shader, source] of sources) {
          gl.shaderSource(shader, source);
          gl.compileShader(shader);
        }
        next(program);
        if (isLinked(program)) outcomes.set(program, 'refused');
      }),
    ];
  }

  /** Until `giveBack`, three finds the material's program for broadcasts. */
  borrow(material: AnyMaterial, object: Object3D): Loan {
    const record = this.renderer.properties.get(material);
    const isCurrent = record.__version === ~material.version && outcomeOf(record) !== undefined;
    record.__version = isCurrent ? material.version : -1;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- It goes back on the same material.
    const ownKey = material.customProgramCacheKey;
    if (Object.hasOwn(material, 'customProgramCacheKey')) material.customProgramCacheKey = this.cacheKey;
    // This one stays, as deleting a property would make the engine treat the material as a dictionary.
    else
      Object.defineProperty(material, 'customProgramCacheKey', {
        value: this.cacheKey,
        writable: true,
        configurable: true,
      });
    return (this.loan = { material, object, record, ownKey, linking: undefined });
  }

  giveBack({ material, record, ownKey }: Loan): void {
    this.loan = undefined;
    material.customProgramCacheKey = ownKey;
    // No version is negative, so any other draw looks its own program up, even once the adapter is gone.
    if (record.__version === material.version) record.__version = ~material.version;
  }

  /** Runs `render` as if no material were borrowed. */
  suspend(render: () => void): void {
    const { loan } = this;
    if (!loan) return render();
    this.loan = undefined;
    loan.material.customProgramCacheKey = loan.ownKey;
    try {
      render();
    } finally {
      this.loan = loan;
      loan.material.customProgramCacheKey = this.cacheKey;
    }
  }

  dispose(): void {
    for (const unwrap of this.unwraps) unwrap();
  }

  private readonly cacheKey = (): string => {
    const loan = this.loan!;
    const traits = traitsOf(loan.material, loan.object);
    loan.linking = { traits, sources: new Map() };
    return `${loan.ownKey.call(loan.material)} broadcast ${+traits.hasLights}${+traits.hasPlanes}${+traits.followsEye}`;
  };
}
