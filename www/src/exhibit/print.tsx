// The exhibit is drawn only while printing, so it always matches the form and costs nothing until then.

import { render } from "preact";
import { view } from "../state/study.ts";
import { Exhibit } from "./exhibit.tsx";
import { ListPrintout } from "./list-printout.tsx";

export function printExhibits(): void {
  const sheet = document.getElementById("exhibit")!;
  const printMedia = matchMedia("print");
  const draw = (): void => render(view.value === "list" ? <ListPrintout /> : <Exhibit />, sheet);
  const clear = (): void => render(null, sheet);
  addEventListener("beforeprint", draw);
  addEventListener("afterprint", () => printMedia.matches || clear());
  printMedia.addEventListener("change", () => (printMedia.matches ? draw() : clear()));
  if (printMedia.matches) draw();
}
