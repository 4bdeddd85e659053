// `aura-player/vite/client`: types the imports that the plugin compiles. `vite/client` has `*.vtt`.

declare module '*.aura' {
  const url: string;
  export default url;
}

declare module '*.lrc' {
  const url: string;
  export default url;
}

declare module '*.elrc' {
  const url: string;
  export default url;
}

declare module '*.srt' {
  const url: string;
  export default url;
}

declare module '*.ttml' {
  const url: string;
  export default url;
}

declare module '*.dfxp' {
  const url: string;
  export default url;
}

declare module '*.ass' {
  const url: string;
  export default url;
}

declare module '*.ssa' {
  const url: string;
  export default url;
}

declare module '*.TextGrid' {
  const url: string;
  export default url;
}

declare module '*.atom' {
  const url: string;
  export default url;
}

declare module '*.hami' {
  const url: string;
  export default url;
}

declare module '*?aura' {
  const url: string;
  export default url;
}
