import { buildSchedule } from "../../shared/checker/build-schedule.ts";
import type { Day } from "../../shared/model/day.ts";
import type { PlannedShift } from "../../shared/model/plan.ts";
import { generateDay } from "../../shared/planning/generate/generate-day.ts";
import { viewOf } from "../../shared/report/view.ts";
import { makeDay, makeShift, UNPROVED } from "../support/days.ts";

export function viewWith(day: Day, ...shifts: PlannedShift[]) {
  return viewOf(day, buildSchedule(day, { shifts }, UNPROVED));
}

export function generatedView(nurses: number, visits: number, seed = 1) {
  const { day, plan } = generateDay({ nurses, visits, seed });
  return viewWith(day, ...plan.shifts);
}

/** Anna makes v1 at 08:10 and v2 at 08:50, Bea makes v3 at 10:00, and nobody has the level for v4. */
export function morning() {
  const day = makeDay({
    nurses: [{ name: "Anna", contractMinutes: 60 }, { name: "Bea", level: 2, contractMinutes: 120 }, {}],
    visits: [{ preferred: [500, 560] }, { startWindows: [[480, 720]], preferredNurses: ["n2"] }, {}, { level: 3 }],
    patients: [{ name: "Ida Maier" }, { name: "مریم احمدی" }, { name: "Omar Zand" }, { name: "Eva Roth" }],
  });
  return viewWith(day, makeShift("n1", { v1: 490, v2: 530 }), makeShift("n2", { v3: 600 }));
}

/** Clocks go back from 03:00 to 02:00: the visits start at 23:30, at the first 02:30 and at the second. */
export function autumnNight() {
  const day = makeDay({ date: "2027-10-30", timeZone: "Europe/Vienna", visits: [{}, {}, {}] });
  return viewWith(day, makeShift("n1", { v1: 1410, v2: 1590, v3: 1650 }));
}

/** Clocks go forward from 02:00 to 03:00: the visits start at 01:00 and, 90 minutes later, at 03:30. */
export function springNight() {
  const day = makeDay({ date: "2027-03-27", timeZone: "Europe/Vienna", visits: [{}, {}] });
  return viewWith(day, makeShift("n1", { v1: 1500, v2: 1590 }));
}

export const AWKWARD_TEXTS = [
  "=1+1",
  "<b>",
  "../x",
  '"><img src=x onerror=alert(1)>',
  "</script>",
  "a;b,c",
  "_x0041_",
  "007",
  " 7",
  "Total",
  "-",
  "۱۲",
  "__proto__",
  "constructor",
  "#N/A",
];

/** Each awkward text is the id and the name of a nurse, and of the patient and visit that this nurse has. */
export function awkward() {
  const day = makeDay({
    nurses: AWKWARD_TEXTS.map((text) => ({ id: text, name: text })),
    patients: AWKWARD_TEXTS.map((text) => ({ id: text, name: text })),
    visits: AWKWARD_TEXTS.map((text) => ({ id: text })),
  });
  return viewWith(day, ...day.nurses.map((nurse, at) => makeShift(nurse.id, { [day.visits[at].id]: 600 })));
}

export function replanned() {
  const { day, schedule } = morning();
  const notices = [
    { to: "nurse" as const, id: "n2", messages: ["Take over v3 at 10:00."] },
    { to: "patient" as const, id: "p9", messages: ["The visit is cancelled."] },
  ];
  const replan = {
    now: 540,
    absent: ["n3"],
    changeWeight: 1,
    remainingVisits: 0,
    keptWithNurse: 0,
    changes: [],
    notices,
  };
  return viewOf(day, { ...schedule, replan });
}

/** Anna has two breaks and a paid meeting between visits, and the dentist after work. Bea is paid for three hours. */
export function longDay() {
  const day = makeDay({
    rules: {
      breaks: [
        { after: 120, minutes: 30 },
        { after: 200, minutes: 15 },
      ],
    },
    nurses: [
      {
        name: "Anna",
        hourlyCost: 30,
        appointments: [
          { name: "Team <meeting>", start: 610, minutes: 40, place: "clinic", paid: true },
          { name: "Dentist", start: 900, minutes: 30, paid: false },
        ],
      },
      { name: "Bea", hourlyCost: 20, calloutCost: 5, minPaidMinutes: 180 },
    ],
    visits: [{}, {}, {}, {}, {}],
  });
  const breaks = [
    { start: 530, end: 560 },
    { start: 700, end: 715 },
  ];
  return viewWith(
    day,
    makeShift("n1", { v1: 490, v2: 560, v3: 660, v4: 715 }, { break: breaks[0], breaks }),
    makeShift("n2", { v5: 600 }),
  );
}
