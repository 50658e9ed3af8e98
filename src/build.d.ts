declare module '*.css';
declare module '*.scss';

/** The version in package.json, which webpack fills in. */
declare const APP_VERSION: string;
