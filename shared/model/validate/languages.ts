/** A language is known by its name in these, and in itself. */
const NAMING_LOCALES = ["en", "de", "fr", "es", "nl", "sv", "fa"];
/** Names in common use that the runtime does not give. */
const OTHER_NAMES = { farsi: "fa", mandarin: "zh", bengali: "bn", flemish: "nl" };

let codesByName: Map<string, string> | undefined;

function listNames(): Map<string, string> {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const namer = (locale: string): Intl.DisplayNames =>
    new Intl.DisplayNames(locale, { type: "language", fallback: "none" });
  const namers = NAMING_LOCALES.map(namer);
  const names = new Map(Object.entries(OTHER_NAMES));
  for (const code of letters.flatMap((first) => letters.map((second) => first + second))) {
    if (!namers[0].of(code)) continue;
    for (const each of [...namers, namer(code)])
      names.set(each.of(code)?.toLowerCase() ?? code, new Intl.Locale(code).language);
  }
  return names;
}

/** `de` for `German`, `Deutsch`, `de`, `deu` or `de-AT`. Undefined for a word that names no language. */
export function languageCode(word: string): string | undefined {
  codesByName ??= listNames();
  const lower = word.toLowerCase();
  const tag = /^([a-z]{2,3})(?:[-_][a-z]+)*$/.exec(lower)?.[1];
  return codesByName.get(lower) ?? (tag && new Intl.Locale(tag).language);
}
