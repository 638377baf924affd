import { useEffect, useState } from "preact/hooks";
import type { Nurse } from "../shared/model/day.ts";
import type { Answer, Place, PlaceFinder } from "./places.ts";

/** The search gives way to the pointer this often, and shows what it has found less often. */
const SLICE_MILLISECONDS = 12;
const SHOW_MILLISECONDS = 250;

export interface Answers {
  /** The best first. */
  places: Place[];
  refusals: { nurse: string; whyNot: string }[];
  offDuty: string[];
  isComplete: boolean;
}

function sorted(answers: Answer[], isComplete: boolean): Answers {
  return {
    places: answers.flatMap((answer) => ("place" in answer ? answer.place : [])).sort((a, b) => a.cost - b.cost),
    refusals: answers.filter((answer) => "whyNot" in answer),
    offDuty: answers.filter((answer) => "isOffDuty" in answer).map(({ nurse }) => nurse),
    isComplete,
  };
}

/** Asks every nurse in the background. */
export function useAnswers(finder: PlaceFinder | undefined, nurses: Nurse[]): Answers {
  const [found, setFound] = useState<{ finder: PlaceFinder; answers: Answers }>();
  useEffect(() => {
    if (!finder) return undefined;
    const answers: Answer[] = [];
    let shownAt = performance.now();
    const search = (): void => {
      const until = performance.now() + SLICE_MILLISECONDS;
      while (answers.length < nurses.length && performance.now() < until)
        answers.push(finder.answerFor(nurses[answers.length]));
      const isComplete = answers.length === nurses.length;
      if (!isComplete) timer = setTimeout(search);
      if (!isComplete && until < shownAt + SHOW_MILLISECONDS) return;
      shownAt = until;
      setFound({ finder, answers: sorted(answers, isComplete) });
    };
    let timer = setTimeout(search);
    return () => clearTimeout(timer);
  }, [finder, nurses]);
  return found && found.finder === finder ? found.answers : sorted([], false);
}
