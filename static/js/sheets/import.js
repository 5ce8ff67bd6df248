// Reads the sheet as soon as it is chosen, pasted or corrected.

const TYPING_MS = 400;
const form = document.getElementById("import");
const { file, text } = form.elements;
const press = (id) => document.getElementById(id).click();
let typing;

// One source at a time, so that the preview is always of what was given last.
text.addEventListener("input", () => {
  file.value = "";
  clearTimeout(typing);
  typing = setTimeout(() => press("read"), TYPING_MS);
});

form.addEventListener("change", ({ target }) => {
  if (target === file) text.value = "";
  if (target === file || target.name === "kind") press("read");
  // A date field changes with each digit of its year.
  else if (target.closest("[data-reread]") && target.type !== "date") press("reread");
});

// Choosing the same file again, after mending it, would otherwise not count as a change.
let chosen;
file.addEventListener("click", () => {
  chosen = new DataTransfer();
  for (const one of file.files) chosen.items.add(one);
  file.value = "";
});
file.addEventListener("cancel", () => (file.files = chosen.files));

document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  file.files = event.dataTransfer.files;
  file.dispatchEvent(new Event("change", { bubbles: true }));
});
