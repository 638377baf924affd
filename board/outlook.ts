import { useState } from "preact/hooks";
import type { Nurse } from "../shared/model/day.ts";
import { nameOf } from "../shared/model/display-text.ts";
import { isOff } from "./asks.ts";
import { PIXELS } from "./geometry.ts";

const STORED_AS = "homerounds outlook";
const ZOOM_STEP = 1.5;
const PIXELS_PER_MINUTE = { least: 0.25, most: 8 };

export const LANE_ORDERS = { name: "By name", start: "By start of hours" };
export type LaneOrder = keyof typeof LANE_ORDERS;

interface Settings {
  perMinute: number;
  order: LaneOrder;
}

/** How the coordinator likes to see the lanes. It carries over from one day's board to the next. */
export interface Outlook extends Settings {
  set(settings: Partial<Settings>): void;
  zoom(steps: number): void;
}

function sound({ perMinute, order }: Partial<Settings>): Settings {
  const { least, most } = PIXELS_PER_MINUTE;
  return {
    perMinute: Math.max(least, Math.min(most, Number(perMinute) || PIXELS.perMinute)),
    order: order === "start" ? order : "name",
  };
}

function restored(): Settings {
  try {
    return sound(JSON.parse(localStorage.getItem(STORED_AS) ?? ""));
  } catch {
    return sound({});
  }
}

export function useOutlook(): Outlook {
  const [settings, setSettings] = useState(restored);
  function set(changed: Partial<Settings>): void {
    const next = sound({ ...settings, ...changed });
    setSettings(next);
    try {
      localStorage.setItem(STORED_AS, JSON.stringify(next));
    } catch {
      // The settings then last as long as the page.
    }
  }
  return { ...settings, set, zoom: (steps) => set({ perMinute: settings.perMinute * ZOOM_STEP ** steps }) };
}

/** Those who are off come last, and n2 before n10. */
export function inLaneOrder(nurses: Nurse[], order: LaneOrder): Nurse[] {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const start = ({ shifts }: Nurse): number => (order === "start" ? shifts[0].available[0] : 0);
  return nurses.toSorted(
    (a, b) => Number(isOff(a)) - Number(isOff(b)) || start(a) - start(b) || compare(nameOf(a), nameOf(b)),
  );
}
