// Lets a module import a `.wat` file, and receive the assembled WebAssembly as bytes.
import type { Plugin } from 'vite';
import wabt from 'wabt';

export function wat(): Plugin {
  return {
    name: 'wat',
    async transform(text, id) {
      if (!id.endsWith('.wat')) return undefined;
      const module = (await wabt()).parseWat(id, text, { simd: true });
      module.validate();
      const bytes = module.toBinary({}).buffer.join();
      module.destroy();
      return {
        code: `export default new Uint8Array([${bytes}]);`,
        map: { mappings: '' },
        moduleType: 'js',
      };
    },
  };
}
