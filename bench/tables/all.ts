import type { Table } from "../table.ts";
import { agency, agencyLong } from "./agency.ts";
import { board } from "./board.ts";
import { deadline, firstSchedule } from "./deadline.ts";
import { exportsTable } from "./exports.ts";
import { largeExtract } from "./large-extract.ts";
import { hours, paperSize, paperSizeMip, patients, small } from "./optima.ts";
import { records, recordsSmall, recordsWithRule, vroom } from "./records.ts";
import { replan } from "./replan.ts";
import { revisions } from "./revisions.ts";
import { ownRounds, rounds } from "./rounds.ts";
import { scaling } from "./scaling.ts";
import { staffing } from "./studies.ts";
import { history, longPeriod, weeks } from "./weeks.ts";
import { workingTime } from "./working-time.ts";

export const TABLES: Table[] = [
  rounds,
  ownRounds,
  weeks,
  history,
  longPeriod,
  workingTime,
  firstSchedule,
  agencyLong,
  agency,
  records,
  recordsWithRule,
  vroom,
  paperSize,
  paperSizeMip,
  small,
  patients,
  hours,
  recordsSmall,
  scaling,
  deadline,
  staffing,
  replan,
  revisions,
  board,
  exportsTable,
  largeExtract,
];
