document.getElementById("print").addEventListener("click", () => window.print());

let openedForPrint = [];
addEventListener("beforeprint", () => {
  const closed = document.querySelectorAll("details.open-in-print:not([open])");
  for (const details of closed) details.open = true;
  openedForPrint.push(...closed);
});
addEventListener("afterprint", () => {
  for (const details of openedForPrint) details.open = false;
  openedForPrint = [];
});
