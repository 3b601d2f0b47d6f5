// The container's own paths on a gadget's origin. Apart from the messages, so the frame loads no zod.
export const SHIM_PATH = '/.container/shim.js';
export const HUB_PATH = '/.container/hub';
export const LEFT_PATH = '/.container/left';
export const QUESTION_PATH = '/.container/question';
