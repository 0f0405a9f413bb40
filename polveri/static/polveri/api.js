// Swagger UI, with nothing fetched from another site and no token kept after the page closes.
(() => {
  const root = document.getElementById("operations");
  SwaggerUIBundle({
    domNode: root,
    url: root.dataset.url,
    validatorUrl: null,
    deepLinking: true,
    defaultModelsExpandDepth: 0,
    syntaxHighlight: false,
  });
})();
