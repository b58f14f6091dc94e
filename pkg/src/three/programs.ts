// Gives a material a second program, for broadcasts. three makes, caches and frees it like any other.
import type { Object3D } from 'three';
import { type AnyMaterial, type MaterialRecord, type Renderer, backgroundKind } from './internals.js';
import { type Linker, linkOf } from './links.js';

/** While a material is overridden, it has another cache key, under which three finds its program for broadcasts. */
interface Override {
  material: AnyMaterial;
  object: Object3D;
  record: MaterialRecord;
  ownKey: AnyMaterial['customProgramCacheKey'];
  /** How many views the program has room for. With 0, the material keeps three's own program. */
  viewSlots: number;
}

export interface Programs {
  override: (material: AnyMaterial, object: Object3D, viewSlots: number) => void;
  /** Overrides this material and restores all others. The override is kept, as the next draw often needs it too. */
  overrideOnly: (material: AnyMaterial, object: Object3D, viewSlots: number) => void;
  /** Whether the program that three has just chosen for the draw lacks the converted shaders. */
  hasLinkFailed: () => boolean;
  restore: () => void;
  /** Runs `act` as if no material were overridden. */
  suspend: <Result>(act: () => Result) => Result;
}

export function createPrograms(renderer: Renderer, linker: Linker): Programs {
  const overrides: Override[] = [];

  function cacheKey(this: AnyMaterial): string {
    const { material, object, ownKey, viewSlots } = overrides.find((entry) => entry.material === this)!;
    const traits = {
      viewSlots,
      hasLights: !material.isShaderMaterial || material.lights === true,
      hasPlanes: !material.isShaderMaterial || material.clipping === true,
      followsEye: backgroundKind(object, material) === 'cube',
    };
    // If this key is not in three's cache, three builds the program right after this call.
    linker.expect(viewSlots ? traits : undefined);
    return ownKey.call(material) + (viewSlots ? ` broadcast ${Object.values(traits).join()}` : '');
  }

  function apply(entry: Override): void {
    const { material, record, viewSlots } = entry;
    const isCurrent = record.__version === ~material.version && linkOf(record)?.traits.viewSlots === viewSlots;
    record.__version = isCurrent ? material.version : undefined;
    if (Object.hasOwn(material, 'customProgramCacheKey')) material.customProgramCacheKey = cacheKey;
    // This property is never deleted again, because that would put the material in the JavaScript engine's slow
    // dictionary mode.
    else
      Object.defineProperty(material, 'customProgramCacheKey', { value: cacheKey, writable: true, configurable: true });
    overrides.push(entry);
  }

  function override(material: AnyMaterial, object: Object3D, viewSlots: number): void {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- It goes back on the same material.
    const ownKey = material.customProgramCacheKey;
    apply({ material, object, record: renderer.properties.get(material), ownKey, viewSlots });
  }

  function restore(): void {
    linker.expect();
    while (overrides.length > 0) {
      const { material, record, ownKey } = overrides.pop()!;
      if (material.customProgramCacheKey === cacheKey) material.customProgramCacheKey = ownKey;
      // A real version is never negative, so this makes three look the program up again for its next draw, even after
      // `uninstall`. `apply` recognizes the value, and skips that look-up if the broadcast's program is still current.
      if (record.__version === material.version) record.__version = ~material.version;
    }
  }

  return {
    override,
    restore,
    overrideOnly(material, object, viewSlots) {
      if (overrides[0]?.material === material && material.customProgramCacheKey === cacheKey) return;
      restore();
      override(material, object, viewSlots);
    },
    hasLinkFailed: () => linkOf(overrides[0]!.record)?.hasLinkFailed ?? true,
    suspend(act) {
      const paused = [...overrides];
      const resume = linker.pause();
      restore();
      try {
        return act();
      } finally {
        paused.forEach(apply);
        resume();
      }
    },
  };
}
