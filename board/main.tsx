import { render } from "preact";
import { type BoardData, DATA_ID } from "../shared/report/board/data.ts";
import { App } from "./app.tsx";

const data: BoardData = JSON.parse(document.getElementById(DATA_ID)?.textContent ?? "");
render(<App data={data} />, document.getElementById("board") as HTMLElement);
