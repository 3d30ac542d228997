import "./welcome.css";
import { Button } from "../ui/Button";
import { Icon } from "../ui/Icon";
import { chooseFiles, chooseFolder } from "./FileInput";
import { samples } from "./samples";
import { UserTable } from "./UserTable";

/** The page before any file is open. */
export function Welcome() {
  return (
    <main class="welcome">
      <div class="welcome-column">
        <h2>What is in this file?</h2>
        <p class="welcome-lead">
          Gridscope lists, checks, maps and exports GRIB, SMAP, HDF5 and netCDF-4 files in your
          browser, so they never leave your machine.
        </p>
        <div class="drop-zone">
          <Mosaic />
          <p class="drop-zone-title">Drop files or a folder here</p>
          <div class="row">
            <Button kind="primary" icon="file" onClick={chooseFiles}>
              Open files
            </Button>
            <Button icon="folder" onClick={chooseFolder}>
              Open a folder
            </Button>
          </div>
          <p class="muted small">
            Also gzip and bzip2, xRIT segments, SMAP .qa files and your own parameter table
          </p>
          <UserTable />
        </div>
        <section class="samples" aria-labelledby="samples-title">
          <h3 id="samples-title">
            Or try a made sample{" "}
            <span class="muted">The layouts are real, the values invented.</span>
          </h3>
          {samples.map(({ title, text, open }) => (
            <button key={title} type="button" class="sample" onClick={open}>
              <strong>{title}</strong>
              <Icon name="right" />
              <span class="muted">{text}</span>
            </button>
          ))}
        </section>
      </div>
    </main>
  );
}

const COLUMNS = 15;
const ROWS = 7;
const RAMP = ["#2d5a8e", "#24739a", "#1f8a9b", "#2fb08a", "#86ce58", "#f2d230"];

/** A small globe of grid cells. */
function Mosaic() {
  const cells = Array.from({ length: COLUMNS * ROWS }, (_, index) => {
    const [column, row] = [index % COLUMNS, Math.floor(index / COLUMNS)];
    const [x, y] = [((column + 0.5) / COLUMNS) * 2 - 1, ((row + 0.5) / ROWS) * 2 - 1];
    if (Math.hypot(x, y) > 1.03) return null;
    const warmth = 1 - Math.min(1, Math.abs(y + 0.3 * Math.sin(x * 4)));
    const fill = RAMP[Math.round(warmth ** 1.5 * (RAMP.length - 1))];
    return <rect key={index} x={column} y={row} width={0.84} height={0.84} rx={0.16} fill={fill} />;
  });
  return (
    <svg class="mosaic" viewBox={`0 0 ${COLUMNS} ${ROWS}`} aria-hidden="true">
      {cells}
    </svg>
  );
}
