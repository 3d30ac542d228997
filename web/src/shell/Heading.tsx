import type { Dimension, SmopsChoice } from "gridscope";
import { stepField } from "../list/query";
import { fieldTitle, qualifiers, validTime } from "../list/wording";
import type { OpenFile } from "../state/files";
import { setSmopsVersion } from "../state/opening";
import { type Selection, selection, show } from "../state/selection";
import { Button } from "../ui/Button";
import { formatCount, formatTime, formatUnit } from "../ui/format";
import { MenuItem, Popover } from "../ui/Popover";
import { showLists } from "./Sidebar";

/** A longer dimension gets a box for a number, not a menu. */
const LONGEST_MENU = 2000;

/** Says which field is on show, with the choices that make it that one. */
export function Heading({ file }: { file: OpenFile }) {
  const shown = selection.value;
  const smops = file.summary?.smops;
  return (
    <div class="heading">
      <Button
        class="narrow-only"
        icon="list"
        label="Files and fields"
        id="open-lists"
        onClick={() => showLists(true)}
      />
      {shown ? <Title shown={shown} /> : <h2 class="heading-text truncate">{file.name}</h2>}
      {(smops || shown?.info.dimensions) && (
        <div class="heading-choices">
          {shown?.info.dimensions?.map((dimension, axis) => (
            <DimensionChooser key={axis} shown={shown} dimension={dimension} axis={axis} />
          ))}
          {smops && <SmopsChooser file={file} smops={smops} />}
        </div>
      )}
      {(file.summary?.fields ?? 0) > 1 && (
        <div class="heading-steps">
          <Button kind="quiet" icon="up" label="Previous field" onClick={() => stepField(-1)} />
          <Button kind="quiet" icon="down" label="Next field" onClick={() => stepField(1)} />
        </div>
      )}
    </div>
  );
}

function Title({ shown: { info } }: { shown: Selection }) {
  const time = validTime(info);
  const line = [...qualifiers(info), time && `valid ${time}`, info.code]
    .filter(Boolean)
    .join(" · ");
  return (
    <div class="heading-text" data-testid="heading">
      <h2 title={info.label}>
        {fieldTitle(info)} {info.unit && <span class="unit">{formatUnit(info.unit)}</span>}
      </h2>
      <p class="muted" title={line}>
        {line}
      </p>
    </div>
  );
}

function DimensionChooser(props: { shown: Selection; dimension: Dimension; axis: number }) {
  const { shown, dimension, axis } = props;
  const { name, len, labels } = dimension;
  const position = shown.slice[axis] ?? 0;
  const word = (at: number) => formatTime(labels[at] ?? `${at + 1} of ${formatCount(len)}`);

  function choose(wanted: number) {
    const chosen = Math.max(0, Math.min(len - 1, Math.round(wanted) || 0));
    const slice = shown.info.dimensions?.map((_, at) => (at === axis ? chosen : shown.slice[at]));
    show(shown.file, { ...shown, slice: slice?.map((at) => at ?? 0) ?? [] });
  }

  if (len <= 1) return null;
  return (
    <div class="row">
      <span class="muted truncate">{name}</span>
      {len > LONGEST_MENU ? (
        <>
          <input
            type="number"
            aria-label={name}
            min={1}
            max={len}
            value={position + 1}
            onChange={({ currentTarget }) => choose(currentTarget.valueAsNumber - 1)}
          />
          {word(position)}
        </>
      ) : (
        <select
          aria-label={name}
          value={position}
          onChange={({ currentTarget }) => choose(currentTarget.selectedIndex)}
        >
          {Array.from({ length: len }, (_, at) => (
            <option key={at} value={at}>
              {word(at)}
            </option>
          ))}
        </select>
      )}
    </div>
  );
}

function SmopsChooser({ file, smops }: { file: OpenFile; smops: SmopsChoice }) {
  const isUncertain = !file.smopsVersion && smops.alternatives.length > 0;
  return (
    <Popover label={`SMOPS ${smops.version}`} icon={isUncertain ? "warning" : undefined}>
      {(close) => {
        const item = (version: string | undefined, text: string, hint?: string) => (
          <MenuItem
            key={text}
            hint={hint}
            checked={file.smopsVersion === version}
            onClick={() => {
              void setSmopsVersion(file.id, version);
              close();
            }}
          >
            {text}
          </MenuItem>
        );
        const fits = (version: string) => smops.alternatives.includes(version);
        return [
          item(undefined, "Decide from the file", file.smopsVersion ? undefined : smops.evidence),
          SMOPS_VERSIONS.map((version) =>
            item(version, `Version ${version}`, fits(version) ? "Also fits this file" : undefined),
          ),
        ];
      }}
    </Popover>
  );
}

const SMOPS_VERSIONS = ["early", "1.3", "2.0", "3.0", "4.0"];
