/** Copies a draft. Where the browser keeps its clipboard to itself, as on plain HTTP, the text is left selected. */

for (const button of document.querySelectorAll("[data-copy]")) {
  const quote = button.closest(".draft").querySelector("blockquote");
  const status = button.nextElementSibling;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText([...quote.children].map((paragraph) => paragraph.textContent).join("\n\n"));
      status.textContent = "Copied.";
    } catch {
      getSelection().selectAllChildren(quote);
      status.textContent = "The text is selected: press Ctrl+C or ⌘C.";
    }
  });
}
