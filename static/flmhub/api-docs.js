"use strict";

const page = document.getElementById("api");

// With no validator, the page asks nothing of the internet.
SwaggerUIBundle({ domNode: page, url: page.dataset.schema, deepLinking: true, validatorUrl: null });
