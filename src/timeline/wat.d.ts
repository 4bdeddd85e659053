// The build assembles WebAssembly text, and gives its bytes as the default export.
declare module '*.wat' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
