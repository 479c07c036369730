import { render } from "preact";
import { printExhibits } from "./exhibit/print.tsx";
import { acceptDropsAndPastes } from "./files/open.ts";
import { App } from "./shell/app.tsx";
import { followAddress } from "./state/address.ts";
import { screenLists } from "./state/list.ts";
import { keepWork, restoreWork } from "./state/storage.ts";
import { measureTerrain } from "./state/terrain.ts";

export function start(root: HTMLElement): void {
  restoreWork();
  keepWork();
  followAddress();
  render(<App />, root);
  measureTerrain();
  screenLists();
  acceptDropsAndPastes();
  printExhibits();
}
