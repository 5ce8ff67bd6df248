// "Now choose the other cell": how a swap or a range is made without dragging, by touch or by keyboard.

import { text } from "./sheet.js";

const hint = document.getElementById("aiming");
let onChosen = null;

export function aim(prompt, callback) {
  onChosen = callback;
  hint.firstElementChild.textContent = text(prompt);
  hint.hidden = false;
}

export function stopAiming() {
  onChosen = null;
  hint.hidden = true;
}

// Whether the spot was waited for, and so has been dealt with.
export function chooseTarget(spot) {
  const callback = onChosen;
  stopAiming();
  callback?.(spot);
  return Boolean(callback);
}

hint.querySelector("button").addEventListener("click", stopAiming);
