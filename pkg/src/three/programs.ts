// Gives a material a second program, for broadcasts. three makes, caches and frees it like any other.
import type { Object3D } from 'three';
import { type AnyMaterial, type MaterialRecord, type Renderer, backgroundKind } from './internals.js';
import { type Linker, linkOf } from './links.js';

/** A hold on a material, during which three finds its program for broadcasts. */
interface Loan {
  material: AnyMaterial;
  object: Object3D;
  record: MaterialRecord;
  ownKey: AnyMaterial['customProgramCacheKey'];
  /** How many views the program has room for. With 0, it is the material's own. */
  views: number;
}

export interface Programs {
  borrow: (material: AnyMaterial, object: Object3D, views: number) => void;
  /** For a draw. Those with one material follow each other, so the loan stays until another is needed. */
  borrowOnly: (material: AnyMaterial, object: Object3D, views: number) => void;
  /** Whether the program that three has just chosen for the draw is not a converted one. */
  isRefused: () => boolean;
  giveBack: () => void;
  /** Runs `act` as if no material were borrowed. */
  suspend: <Result>(act: () => Result) => Result;
}

export function createPrograms(renderer: Renderer, linker: Linker): Programs {
  const loans: Loan[] = [];

  function cacheKey(this: AnyMaterial): string {
    const { material, object, ownKey, views } = loans.find((loan) => loan.material === this)!;
    const traits = {
      views,
      hasLights: !material.isShaderMaterial || material.lights === true,
      hasPlanes: !material.isShaderMaterial || material.clipping === true,
      followsEye: backgroundKind(object, material) === 'cube',
    };
    // three builds the program next, unless it has it.
    linker.expect(views ? traits : undefined);
    return ownKey.call(material) + (views ? ` broadcast ${Object.values(traits).join()}` : '');
  }

  function take(loan: Loan): void {
    const { material, record, views } = loan;
    const isCurrent = record.__version === ~material.version && linkOf(record)?.traits.views === views;
    record.__version = isCurrent ? material.version : undefined;
    if (Object.hasOwn(material, 'customProgramCacheKey')) material.customProgramCacheKey = cacheKey;
    // This one stays, as deleting a property would make the engine treat the material as a dictionary.
    else
      Object.defineProperty(material, 'customProgramCacheKey', { value: cacheKey, writable: true, configurable: true });
    loans.push(loan);
  }

  function borrow(material: AnyMaterial, object: Object3D, views: number): void {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- It goes back on the same material.
    const ownKey = material.customProgramCacheKey;
    take({ material, object, record: renderer.properties.get(material), ownKey, views });
  }

  function giveBack(): void {
    linker.expect();
    while (loans.length > 0) {
      const { material, record, ownKey } = loans.pop()!;
      if (material.customProgramCacheKey === cacheKey) material.customProgramCacheKey = ownKey;
      // No version is negative, so any other draw looks its own program up, even once the adapter is gone.
      if (record.__version === material.version) record.__version = ~material.version;
    }
  }

  return {
    borrow,
    giveBack,
    borrowOnly(material, object, views) {
      if (loans[0]?.material === material && material.customProgramCacheKey === cacheKey) return;
      giveBack();
      borrow(material, object, views);
    },
    isRefused: () => linkOf(loans[0]!.record)?.isRefused ?? true,
    suspend(act) {
      const paused = [...loans];
      const resume = linker.pause();
      giveBack();
      try {
        return act();
      } finally {
        paused.forEach(take);
        resume();
      }
    },
  };
}
