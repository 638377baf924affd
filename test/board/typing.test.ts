import { expect, test } from "vitest";
import { searcher } from "../../board/search.ts";
import { typedTime } from "../../board/typed-time.ts";
import { DayIndex } from "../../shared/checker/day-index.ts";
import { makeDay } from "../support/days.ts";

test.each([
  ["Yilmaz", "Ayşe Yılmaz"],
  ["YILMAZ ayse", "Ayşe Yılmaz"],
  ["Yılmaz", "Ali Yilmaz"],
  ["ismail", "İsmail Kaya"],
  ["Walesa", "Łucja Wałęsa"],
  ["strasser", "Uwe Straßer"],
  ["Mueller", "Ida Müller"],
  ["muller", "Ida Müller"],
  ["sorensen", "Bo Sørensen"],
  ["soerensen", "Bo Sørensen"],
  ["Djordjevic", "Ana Đorđević"],
  ["obrien", "Pat O’Brien"],
  ["O'Brien", "Pat O’Brien"],
  ["roth, anna lena", "Anna-Lena Roth"],
])("%s finds %s, and nobody else", (query, name) => {
  const people = [{ name }, { name: "Otto Zand" }];
  const found = searcher(new DayIndex(makeDay({ nurses: people, patients: people, visits: [{}, {}] })))(query);
  expect(found).toEqual({ visits: new Set(["v1"]), nurses: new Set(["n1"]) });
});

test.each([
  ["1715", 1035],
  ["915", 555],
  ["0915", 555],
  ["17 15", 1035],
  ["17,15", 1035],
  ["17.15", 1035],
  ["9", 540],
  ["515pm", 1035],
  ["۱۷۱۵", 1035],
  ["25:30", 1530],
  ["1775", undefined],
  ["45", undefined],
  ["17155", undefined],
  ["", undefined],
])("the time %j is minute %s", (text, minutes) => {
  expect(typedTime(text)).toBe(minutes);
});
