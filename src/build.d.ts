declare module '*.css';
declare module '*.scss';

/** The version in package.json, which webpack fills in. */
declare const APP_VERSION: string;
/** False in the builds of `npm run watch`. */
declare const IS_RELEASE: boolean;
