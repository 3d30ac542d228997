import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/components.css";
import { render } from "preact";
import { App } from "./shell/App";
import { checkHeadersOnShow } from "./state/checking";
import { recover } from "./state/recovery";
import { onRestart } from "./worker/client";

onRestart(recover);
checkHeadersOnShow();
render(<App />, document.body);

if (import.meta.env.MODE !== "single-file") {
  // Without a secure origin, or with storage forbidden, the site simply needs the network.
  navigator.serviceWorker?.register("service-worker.js").catch(() => undefined);
}
