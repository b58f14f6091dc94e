// Makes every WebGL2 context offer the extension. A context is hooked only once the application asks for the extension.
import './api/get-extension.js';
import { isExtensionName, withExtensionName } from './common/names.js';
import { install } from './index.js';

type Context = WebGL2RenderingContext;
interface ExtensionMethods {
  getExtension: (this: Context, ...args: [name: string]) => unknown;
  getSupportedExtensions: (this: Context) => string[] | null;
}

// On a server there is no WebGL.
if (typeof WebGL2RenderingContext !== 'undefined') {
  const prototype: ExtensionMethods = WebGL2RenderingContext.prototype;
  const { getExtension, getSupportedExtensions } = prototype;

  prototype.getExtension = function (...args) {
    if (!isExtensionName(args[0])) return getExtension.apply(this, args);
    try {
      return this.isContextLost() ? null : install(this);
    } catch (error) {
      // Engines ask for every listed extension, and expect null for one that is not available.
      console.warn(String(error));
      return null;
    }
  };
  prototype.getSupportedExtensions = function () {
    return withExtensionName(getSupportedExtensions.call(this));
  };
}
