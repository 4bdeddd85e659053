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
      // As characters, and moved past the control codes, the bytes compress better than as numbers.
      const letters = String.fromCharCode(...module.toBinary({}).buffer.map((byte) => byte + 35));
      module.destroy();
      return {
        code: `export default Uint8Array.from(${JSON.stringify(letters)}, (letter) => letter.charCodeAt(0) - 35);`,
        map: { mappings: '' },
        moduleType: 'js',
      };
    },
  };
}
