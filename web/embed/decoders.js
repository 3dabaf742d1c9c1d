export { default } from "#decoders";
