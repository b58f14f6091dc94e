// The bundler gives a shader file's text.
declare module '*.vert' {
  const source: string;
  export default source;
}
declare module '*.geom' {
  export { default } from '*.vert';
}
declare module '*.frag' {
  export { default } from '*.vert';
}
