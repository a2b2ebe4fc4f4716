// Starts the page, and shows the workspace whenever it changes.
import { html, render } from "lit-html";

import { answerView, headlineOf } from "./answer_view.mjs";
import { dataView } from "./data_view.mjs";
import { Engine } from "./engine.mjs";
import { questionView } from "./question_view.mjs";
import { readingView } from "./reading_view.mjs";
import { Workspace } from "./workspace.mjs";

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

function decodedWasm() {
  const letters = atob(byId("wasm").textContent ?? "");
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; ++at) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

const workspace = new Workspace(new Engine(decodedWasm(), byId("worker").textContent ?? ""), show);

/** On a wide screen the answer has a pane of its own, and this moves nothing. */
function goToAnswer() {
  byId("answer").scrollIntoView({ block: "start" });
}

/** @param {Promise<void>} work */
async function reveal(work) {
  await work;
  if (workspace.outcome && workspace.outcome.type !== "stopped") goToAnswer();
}

function show() {
  const focused = document.activeElement;
  render(
    html`<div id="data">${dataView(workspace, reveal)} ${readingView(workspace)}</div>
      <div id="work">${questionView(workspace, reveal)} ${answerView(workspace)}</div>
      <button id="glimpse" tabindex="-1" aria-hidden="true" @click=${goToAnswer}>
        ${headlineOf(workspace).found}
      </button>`,
    byId("main"),
  );
  // A button that has done its job is gone, and the keyboard goes on from the answer.
  if (focused && !focused.isConnected) byId("answer").focus({ preventScroll: true });
}

for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", name === "dragover");
    if (name === "drop") reveal(workspace.addFiles([...event.dataTransfer.files]));
  });
}

// The second click of a double click would run the SQL again, or press the button that has taken the first one's place.
document.addEventListener(
  "click",
  (event) => {
    if (event.detail > 1 && /** @type {Element} */ (event.target).closest("button")) event.stopPropagation();
  },
  { capture: true },
);

window.addEventListener("beforeunload", (event) => {
  if (workspace.library.hasEdits) event.preventDefault();
});

workspace.trySample("co-authors");
new IntersectionObserver(([{ isIntersecting }]) => document.body.classList.toggle("answer-in-view", isIntersecting), {
  rootMargin: "0px 0px -25% 0px",
}).observe(byId("answer"));
