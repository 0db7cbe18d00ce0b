// The build inlines these files: a picture as a data URL, and text as it is.
declare module '*.svg' {
  const url: string;
  export default url;
}
declare module '*.txt' {
  const text: string;
  export default text;
}
