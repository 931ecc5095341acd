export { load } from "./engine.js";
