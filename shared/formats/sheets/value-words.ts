import type { LANGUAGES } from "../../model/date-text.ts";

export type Names = Partial<Record<(typeof LANGUAGES)[number], string>>;

/** What people write in cells. Case, accents, spaces and punctuation do not count, and `*` stands for any ending. */
// biome-ignore format: one language a line
export const VALUE_WORDS: Record<string, Names> = {
  car: { en: "driving, driver", de: "Auto, PKW", fr: "voiture", es: "coche", sv: "bil", fa: "خودرو, ماشین" },
  bike: { en: "bicycle, cycling, cyclist", de: "Fahrrad, Rad", fr: "vélo", nl: "fiets", es: "bicicleta", sv: "cykel", fa: "دوچرخه" },
  walk: { en: "walking, walker, pedestrian, foot, on foot", de: "zu Fuß", fr: "à pied", nl: "te voet, lopen", es: "a pie", sv: "till fots, gång", fa: "پیاده" },
  transit: { en: "public transport, bus", de: "ÖPNV", fr: "transports en commun", nl: "OV", es: "transporte público", sv: "kollektivtrafik", fa: "حمل و نقل عمومی" },
  yes: { en: "yes, y, true, 1, x", de: "ja, wahr", fr: "oui, vrai", nl: "waar", es: "sí, verdadero", sv: "sant", fa: "بله" },
  no: { en: "no, n, false, 0", de: "nein, falsch", fr: "non, faux", nl: "nee, onwaar", es: "falso", sv: "nej, falskt", fa: "خیر" },
  daily: { en: "daily, every day", de: "täglich", fr: "tous les jours", nl: "dagelijks, elke dag", es: "todos los días, diario", sv: "dagligen, varje dag", fa: "هر روز" },
  weekdays: { en: "weekdays, every weekday", de: "wochentags", fr: "en semaine", nl: "doordeweeks, werkdagen", es: "entre semana", sv: "vardagar" },
  weekends: { en: "weekends, weekend", de: "Wochenende", es: "fin de semana", sv: "helg, helger" },
  /** In place of a carer who is wanted. */
  uncovered: {
    en: "unallocated, unassigned, uncovered, unfilled, unstaffed, not allocated, not assigned, vacant, open, open shift, TBA, TBC, TBD, cover needed, needs cover, no carer, no caregiver, required, to be allocated, to be confirmed, to be arranged, to be advised, to be assigned, to be decided, to allocate, to assign, not filled, to be covered, to cover, not covered, cover required, gap, unknown, anyone, any",
    de: "offen, unbesetzt, nicht zugewiesen, nicht zugeteilt, nicht besetzt, ungeplant, nicht verplant, N.N., vakant",
    fr: "non affecté, non affectée, non attribué, non attribuée, non assigné, non pourvu, à pourvoir, à affecter, à définir, à remplacer",
    nl: "niet toegewezen, niet ingepland, ongepland, onbezet, openstaand, open dienst, n.t.b.",
    es: "sin asignar, no asignado, no asignada, sin cubrir, pendiente, vacante, por asignar",
    sv: "obemannad, obemannat, ej tilldelad, otilldelad, ej bemannad, oplanerad, ej planerad",
    fa: "نامشخص, تعیین نشده, بدون پرستار, تخصیص نیافته, خالی",
  },
  /** The same, but with a number it is a round of its own. */
  "stand-in": {
    en: "cover, spare, relief, bank, bank staff, agency, agency staff, agency cover", de: "Vertretung, Springer", fr: "remplaçant, remplaçante",
    nl: "invaller, vervanger", es: "sustituto, sustituta", sv: "vikarie",
  },
  nobody: { en: "none, n/a, null, nobody, no, 0", de: "keine, keiner, nein", fr: "aucun, aucune, non", nl: "geen, n.v.t., nee", es: "ninguno, ninguna", sv: "ingen, nej", fa: "ندارد" },
  /** In a column that asks for something: nothing is asked. */
  nothing: {
    en: "any, either, both, no preference, not required, not applicable, not set, not specified, unknown, normal, standard", de: "egal, beliebig",
    fr: "indifférent", nl: "geen voorkeur", es: "indiferente", sv: "valfri, valfritt",
  },
  single: {
    en: "single, single handed, solo, one, 1:1, one to one", de: "einzeln, allein", fr: "seul, simple", nl: "enkel", es: "individual", sv: "enkelbemanning",
  },
  ditto: { en: "ditto, as above, same as above", de: "dito, dto, wie oben", fr: "idem", sv: "som ovan" },
  total: {
    en: "total, totals, subtotal, subtotals, sum", de: "Summe, Zwischensumme, Gesamt, Gesamtsumme, insgesamt", fr: "totale, totaux",
    nl: "totaal, subtotaal", es: "suma", sv: "totalt, summa, delsumma", fa: "جمع",
  },
  /** What a line that heads a day's calls may say beside the date. */
  heading: {
    en: "rota, roster, calls, list, report, daily, weekly, week, commencing, beginning, starting, ending, w/c, w/e, for, on, from, to, continued, cont",
    de: "Tourenplan, Dienstplan, Einsatzplan, Woche, für, am, vom, ab", fr: "planning, semaine, pour, le, au", nl: "rooster, voor, op",
    es: "cuadrante, semana, para, el", sv: "schema, vecka, den", fa: "برنامه",
  },
  /** A line with such a word and a date is a remark, and heads no day. */
  remark: {
    en: "until, till, since, back, returns, due, by, before, after, note, NB, please, reminder, was, is, will, has", de: "seit, zurück, Hinweis, Achtung, bitte",
    fr: "jusqu, depuis, retour, attention", nl: "sinds, terug, let op", es: "hasta, nota", sv: "sedan, åter, obs",
  },

  /** The status of a call that goes ahead. */
  planned: {
    en: "planned, scheduled, booked, confirmed, allocated, assigned, covered, filled, rostered, published, approved, accepted, active, live, current, ok, open, new, pending, due, required, upcoming, not started, started, in progress, completed, complete, done, finished, delivered, attended, verified, invoiced, billed, paid, late, on time, normal, not cancelled, no cancellation, yes, true",
    de: "geplant, verplant, bestätigt, zugewiesen, aktiv, offen, erledigt, durchgeführt, abgeschlossen, ja",
    fr: "planifié, planifiée, prévu, prévue, confirmé, confirmée, validé, validée, affecté, affectée, actif, à faire, en cours, réalisé, réalisée, effectué, effectuée, terminé, terminée, oui",
    nl: "gepland, ingepland, bevestigd, toegewezen, actief, uitgevoerd, afgerond",
    es: "planificado, planificada, programado, programada, confirmado, confirmada, asignado, asignada, activo, activa, pendiente, realizado, realizada, sí",
    sv: "planerad, planerat, bokad, bokat, bekräftad, tilldelad, bemannad, utförd, utfört, klar", fa: "برنامه‌ریزی شده, فعال, انجام شده, تایید شده",
  },
  /** A column with one of these is a status, whatever it is called. */
  "plain status": {
    en: "planned, scheduled, booked, confirmed", de: "geplant, bestätigt", fr: "planifié, planifiée, prévu, prévue", nl: "gepland",
    es: "planificado, planificada, programado, programada", sv: "planerad, planerat, bokad",
  },
  /** These end a call wherever they stand. */
  cancelled: {
    en: "cancelled, canceled, cancel, cancellation, canx, cxl, deleted, deceased, died, passed away, RIP, in hospital, hospitalised, hospitalized, on hold, suspended",
    de: "abgesagt, storniert, Storno, entfällt, gelöscht, verstorben, im Krankenhaus, pausiert",
    fr: "annulé, annulée, annulés, annulées, annulation, supprimé, supprimée, décédé, décédée, hospitalisé, hospitalisée, suspendu, suspendue",
    nl: "geannuleerd, geannuleerde, vervallen, afgezegd, overleden, in ziekenhuis, opgenomen, gepauzeerd",
    es: "cancelado, cancelada, cancelados, canceladas, anulado, anulada, fallecido, fallecida, hospitalizado, hospitalizada, suspendido, suspendida",
    sv: "avbokad, avbokat, avbokade, inställd, inställt, inställda, avliden, på sjukhus, inlagd, pausad", fa: "لغو, لغو شده, فوت, بستری",
  },
  cancellations: { en: "cancellations", de: "Absagen, abgesagte, stornierte, Stornierungen", fr: "annulations", nl: "annuleringen", es: "cancelaciones", sv: "avbokningar" },
  /** These end a call only as its status. Elsewhere they may name a service or a funder. */
  "not wanted": {
    en: "hospital, admitted, admission, respite, away, not required, not needed, no longer required, hold, paused, aborted, terminated, inactive, void, voided, removed, care home, no, false",
    de: "Krankenhaus, Kurzzeitpflege, Reha, ausgefallen, inaktiv, nein", fr: "hôpital, hospitalisation, décès, inactif, non",
    nl: "ziekenhuis, inactief, nee", es: "ingresado, ingresada, inactivo, inactiva", sv: "sjukhus, korttidsboende, inaktiv, nej",
  },
  /** What a status may add without changing its sense. */
  "status filler": {
    en: "in, at, on, to, by, is, with, without, within, late, short, notice, family, office, charged, chargeable, billable, not charged, not chargeable, not billable, non, stay, care, service, package, temporarily",
    de: "im, vom, durch, kurzfristig", fr: "par, le", nl: "door", es: "por, el", sv: "på",
  },
  /** Beside a cancellation, these say that the call may go ahead after all. */
  doubt: {
    en: "not, no, cover, covered, reinstated, rebooked, rescheduled, moved, error, mistake, pending, requested, request, possibly, maybe, back, discharged, until, from",
    de: "nicht, Vertretung, verschoben, zurück, bis, ab", fr: "pas, reporté, reportée, retour", nl: "niet, verplaatst", sv: "ej, inte, flyttad",
  },
  "needs cover": {
    en: "needs cover, need cover, cover needed, cover required, requires cover, to cover, to be covered, needs covering, uncovered, unallocated, unassigned, reallocate, reassign, needs carer",
    de: "Vertretung nötig, Vertretung gesucht, unbesetzt", fr: "à remplacer, à pourvoir", nl: "vervanging nodig", es: "sin cubrir", sv: "vikarie behövs, obemannad",
  },
  /** Someone is not at work. */
  leave: {
    en: "sick, sickness, off sick, sick leave, ill, unwell, leave, annual leave, holiday, holidays, hols, vacation, PTO, off, day off, time off, rest day, absent, absence, unavailable, not available, not working, maternity, maternity leave, compassionate leave, unpaid leave, bereavement, TOIL, called out, call out, left",
    de: "krank, Krankheit, Krankenstand, Urlaub, frei, abwesend, Zeitausgleich, Elternzeit",
    fr: "malade, maladie, arrêt, arrêt maladie, congé, congés, congés payés, absente, repos, RTT, indisponible",
    nl: "ziek, ziekte, verlof, vakantie, vrij, afwezig", es: "baja, enfermo, enferma, vacaciones, libre, ausente, permiso",
    sv: "sjuk, sjukdom, sjukskriven, semester, ledig, frånvaro, frånvarande, VAB", fa: "مرخصی, استعلاجی, غایب",
  },
  /** In place of a carer: somebody else may see to the call. */
  outsider: {
    en: "family, relative, daughter, son, wife, husband, self, district nurse, other agency, other provider", de: "Angehörige, Familie",
    fr: "famille", nl: "mantelzorg, mantelzorger", es: "familia", sv: "anhörig, anhöriga",
  },

  /** In place of a client or a call type. */
  "no call": {
    en: "break, rest break, lunch break, meal break, tea break, travel, travel time, travelling, mileage, waiting time, downtime", de: "Pause, Mittagspause, Fahrt, Fahrzeit, Wegezeit",
    fr: "trajet, pause déjeuner, déplacement", nl: "pauze, reistijd", es: "descanso, desplazamiento", sv: "rast, lunchrast, paus, restid", fa: "استراحت",
  },
  /** A break in place of a client, and a call beside one. */
  meal: { en: "lunch", de: "Mittag", fr: "déjeuner" },
  /** Work that is one carer's own. */
  duty: {
    en: "training, course, e-learning, induction, meeting, supervision, appraisal, office, admin, administration, paperwork, on call, standby, shadowing",
    de: "Fortbildung, Schulung, Weiterbildung, Besprechung, Teambesprechung, Dienstbesprechung, Teamsitzung, Büro, Bürozeit, Rufbereitschaft",
    fr: "formation, réunion, bureau, administratif, astreinte, visite médicale", nl: "scholing, cursus, opleiding, overleg, teamoverleg, vergadering, kantoor, administratie",
    es: "curso, reunión, oficina", sv: "utbildning, möte, personalmöte, APT, kontor, dokumentation", fa: "آموزش, جلسه",
  },
  /** What may stand beside a duty, a break or leave. */
  own: {
    en: "own, staff, team, mandatory, refresher, paid, unpaid, day, session, work, duty, on, manual handling, moving and handling, first aid, safeguarding, fire, online",
    de: "eigene, intern", fr: "équipe, interne", nl: "eigen", es: "equipo", sv: "egen",
  },
  stay: {
    en: "live in, sleep in, sleepover, sleeping night, waking night, 24 hour, 24 hours, 24h, 24 hr", de: "24 Stunden, Nachtwache",
    fr: "garde de nuit", nl: "inwonend, slaapdienst, waakdienst, 24 uurs", es: "interna, interno", sv: "sovande jour, vaken natt",
  },
  group: {
    en: "group, outing, trip, excursion, club, day centre, day center, day out, shared, joint", de: "Gruppe*, Ausflug",
    fr: "groupe, sortie, collectif, collective, atelier", nl: "groep*, uitje, uitstapje, dagbesteding", es: "grupo, grupal, excursión",
    sv: "grupp*, utflykt, dagverksamhet", fa: "گروهی",
  },
  /** In a call type or a note. */
  "two carers": {
    en: "double up, double handed, double hander, double staffed, two carers, 2 carers, two person, 2 person, 2:1, two to one",
    de: "Doppeleinsatz, Doppelbesetzung, zu zweit", fr: "en binôme", sv: "dubbelbemanning",
  },
  "timing rule": { en: "time critical, time specific, no later than, not before, must be at", de: "zeitkritisch, spätestens", sv: "tidskritisk" },
  /** Who may come, as a note or an unknown column may say it. */
  "gender rule": {
    en: "female only, females only, women only, male only, males only, men only, female carer, female carers, male carer, male carers, female caregiver, male caregiver, female staff, no male, no males, no men",
    de: "nur Frauen, nur weiblich*, keine Männer", fr: "femme uniquement, femmes uniquement, pas d'homme", nl: "alleen vrouw*", es: "solo mujer*", sv: "endast kvinn*",
  },

  once: {
    en: "once, one off, one time, single, ad hoc, never, does not repeat, non recurring, not recurring", de: "einmalig, einmal", fr: "ponctuel, ponctuelle, unique, une fois",
    nl: "eenmalig", es: "puntual, única, una vez", sv: "engångs, engångsbesök, en gång, enstaka", fa: "یک بار",
  },
  weekly: {
    en: "weekly, every week, each week, every 1 week, once a week", de: "wöchentlich, jede Woche", fr: "hebdomadaire, chaque semaine, toutes les semaines",
    nl: "wekelijks, elke week", es: "semanal, cada semana", sv: "varje vecka, veckovis", fa: "هفتگی, هر هفته",
  },
  "less than weekly": {
    en: "fortnightly, biweekly, every other week, alternate weeks, every 2 weeks, every two weeks, 2 weekly, every 3 weeks, every 4 weeks, 4 weekly, monthly, every month",
    de: "14-tägig, 14-täglich, zweiwöchentlich, alle 2 Wochen, monatlich", fr: "une semaine sur deux, tous les 15 jours, bimensuel, mensuel",
    nl: "om de week, tweewekelijks, maandelijks", es: "quincenal, mensual", sv: "varannan vecka, var tredje vecka, var fjärde vecka, varje månad",
  },
  /** What may stand between the days of a pattern. */
  every: { en: "every, each, on, and", de: "jeden, am, und", fr: "chaque, le, et", nl: "elke, op, en", es: "cada, los, y", sv: "varje, på, och" },
  high: { en: "high, urgent, critical, essential", de: "hoch, dringend", fr: "haute, élevée", nl: "hoog", es: "alta", sv: "hög", fa: "بالا" },
  medium: { en: "medium, normal, standard, routine", de: "mittel", fr: "moyenne, normale", nl: "normaal, gemiddeld", es: "media", sv: "medel", fa: "متوسط" },
  low: { en: "low", de: "niedrig", fr: "basse, faible", nl: "laag", es: "baja", sv: "låg", fa: "پایین" },
};
