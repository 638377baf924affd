import { type Names, VALUE_WORDS } from "./value-words.ts";

/**
 * What people call our sheets, columns and settings, the clearest name first. Case, accents, spaces and
 * punctuation do not count. In an export's header these combine: Client + Phone, Carer + Second, Filler + Start.
 */
// biome-ignore format: one language a line
const VOCABULARY: Record<string, Names> = {
  "sheet Visits": {
    en: "calls, visits",
    de: "Einsätze, Besuche, Hausbesuche", fr: "visites, interventions, passages", nl: "bezoeken, zorgmomenten",
    es: "visitas, servicios", sv: "besök, insatser", fa: "ویزیت‌ها, ویزیت, بازدیدها, مراجعات",
  },
  "sheet Nurses": {
    en: "carers, caregivers, care workers, staff, aides, employees",
    de: "Mitarbeiter, Mitarbeiterinnen, Mitarbeitende, Pflegekräfte, Personal",
    fr: "intervenants, infirmiers, infirmières, soignants, salariés, personnel",
    nl: "medewerkers, zorgverleners, verpleegkundigen, personeel",
    es: "cuidadores, cuidadoras, auxiliares, enfermeras, enfermeros, empleados",
    sv: "medarbetare, anställda, sjuksköterskor, undersköterskor", fa: "پرستاران, پرستارها, مراقبان, کارکنان",
  },
  "sheet Patients": {
    en: "clients, service users", de: "Klienten, Patienten, Kunden", fr: "bénéficiaires, usagers", nl: "cliënten",
    es: "pacientes, usuarios, clientes", sv: "brukare, kunder, patienter", fa: "بیماران, مددجویان",
  },
  "sheet Settings": {
    de: "Einstellungen", fr: "paramètres, réglages", nl: "instellingen", es: "ajustes, configuración",
    sv: "inställningar", fa: "تنظیمات",
  },
  "sheet Shifts": {
    de: "Schichten, Dienste", fr: "horaires", nl: "diensten", es: "turnos", sv: "arbetspass, pass", fa: "شیفت‌ها",
  },
  "sheet Appointments": {
    de: "Termine", fr: "rendez-vous", nl: "afspraken", es: "citas", sv: "möten", fa: "قرارها",
  },
  "sheet Links": {
    de: "Verknüpfungen", fr: "liens", nl: "koppelingen", es: "vínculos", sv: "kopplingar", fa: "پیوندها",
  },
  "sheet Places": { de: "Orte", fr: "lieux", nl: "locaties", es: "lugares", sv: "platser", fa: "مکان‌ها" },

  Visit: { de: "Einsatz, Besuch", fr: "visite", nl: "bezoek", es: "visita", sv: "besök", fa: "ویزیت" },
  Patient: {
    en: "client, patient, service user, customer, member, consumer, care recipient, recipient, participant, person supported, resident, SU, service location",
    de: "Klient, Klientin, Klient/in, Patientin, Patient/in, Kunde, Kundin, Kunden, Klienten, Patienten, Pflegebedürftiger",
    fr: "bénéficiaire, usager, cliente, patiente, personne aidée", nl: "klant, zorgvrager",
    es: "paciente, usuario, usuaria, usuario/a, beneficiario", sv: "brukare, kund, vårdtagare, omsorgstagare, brukar",
    fa: "بیمار, مددجو, مشتری, سالمند",
  },
  Nurse: {
    en: "carer, caregiver, care worker, nurse, care assistant, support worker, staff, staff member, employee, aide, home health aide, HHA, worker, clinician, attendant, care professional, care pro, assigned to, allocated to, carers, caregivers, provider",
    de: "Pflegekraft, Mitarbeiter, Mitarbeiterin, Mitarbeiter/in, Mitarbeitende, Pfleger, Pflegerin, Pflegeperson, Betreuer, Betreuerin, Betreuungskraft, MA",
    fr: "intervenant, intervenante, intervenant(e), auxiliaire, auxiliaire de vie, aide à domicile, aide-soignant, aide-soignante, soignant, soignante, infirmier, infirmière, salarié, salariée",
    nl: "medewerker, medewerkster, zorgverlener, verzorgende, verpleegkundige, hulpverlener, zorgmedewerker",
    es: "cuidador, cuidadora, cuidador/a, auxiliar, enfermera, enfermero, trabajador, trabajadora, empleado, empleada, profesional",
    sv: "personal, medarbetare, utförare, undersköterska, sjuksköterska, vårdare, vårdbiträde, anställd",
    fa: "پرستار, مراقب, بهیار, کارمند",
  },
  Second: {
    en: "2, 3, second, 2nd, third, 3rd, two, secondary, additional, other, co, assisting, B", de: "zweite, zweiter, zweit, weitere",
    fr: "deuxième, seconde, 2e, 2ème", nl: "tweede", es: "segundo, segunda, segundo/a, 2º", sv: "andra, extra", fa: "دوم",
  },
  Lead: {
    en: "1, first, 1st, one, main, primary, lead, A", de: "erste, erster", fr: "premier, principal", nl: "eerste",
    es: "primer, primera", sv: "första", fa: "اول",
  },
  Partner: {
    en: "partner, paired with", de: "Zweitkraft, Begleitung", fr: "binôme", nl: "collega", es: "acompañante", fa: "همراه",
  },
  Double: {
    en: "double up, double handed, double hander, double, double staffed, double cover, two carers, 2 carers, two person, 2 person, two handed, 2:1, two to one, DU",
    de: "Doppeleinsatz, Doppelbesetzung, zu zweit, 2 Pflegekräfte", fr: "en binôme, doublon, à deux", nl: "dubbel, dubbele inzet, met twee",
    es: "doble, dos auxiliares", sv: "dubbelbemanning, dubbel, dubbelbemannad", fa: "دو نفره",
  },
  Round: {
    en: "round, run, route", de: "Tour", fr: "tournée", nl: "ronde", es: "ruta", sv: "slinga, tur, runda, rutt", fa: "مسیر",
  },
  Shift: { en: "shift, duty", de: "Dienst, Schicht", fr: "poste", es: "turno", sv: "pass, arbetspass", fa: "شیفت" },
  Actual: {
    en: "actual, actuals, real, clocked, logged, delivered, recorded", de: "Ist, tatsächlich", fr: "réel, réalisé, effectué",
    nl: "werkelijk, gerealiseerd", es: "realizado", sv: "faktisk, utförd, utfört", fa: "واقعی",
  },
  "Nurses needed": {
    en: "carers required, carers needed, number of carers, no of carers, staff required, number of staff, caregivers required, carer count, staff count, staff needed, staffing, staffing ratio, ratio, headcount",
    de: "Anzahl Pflegekräfte, Anzahl Mitarbeiter", fr: "nombre d'intervenants", nl: "aantal medewerkers",
    es: "número de auxiliares, número de cuidadores", sv: "antal personal, bemanning", fa: "تعداد پرستار",
  },
  Id: {
    en: "ID, ref, reference, no, number, code, #", de: "Nr, Nummer", fr: "numéro, n°, matricule, identifiant", es: "código",
    fa: "کد, شناسه",
  },
  Name: {
    en: "name, full name, names", fr: "nom, nom complet, nom et prénom, nom prénom", nl: "naam",
    es: "nombre, nombre completo, nombre y apellidos", sv: "namn", fa: "نام, نام و نام خانوادگی",
  },
  "First name": { en: "first name, forename, given name", de: "Vorname", fr: "prénom", nl: "voornaam", sv: "förnamn" },
  "Last name": {
    en: "last name, surname, family name", de: "Nachname, Familienname", fr: "nom de famille", nl: "achternaam",
    es: "apellidos, apellido", sv: "efternamn", fa: "نام خانوادگی",
  },
  Address: {
    en: "address, full address, home address, street address, street, street name, road, address line, addr, house number, house no, house name, apt, apartment, flat, town, city, town/city, village, suburb, locality, county, state, postcode, postal code, zip, zip code, eircode",
    de: "Adresse, Anschrift, Straße, Str, Straße und Hausnummer, Straße/Nr, Hausnummer, Hausnr, PLZ, Postleitzahl, Ort, Wohnort, Stadt, Gemeinde, PLZ/Ort",
    fr: "rue, voie, numéro de rue, complément d'adresse, code postal, CP, ville, commune, localité, NPA",
    nl: "adres, straat, straatnaam, huisnummer, huisnr, toevoeging, plaats, woonplaats, stad, gemeente",
    es: "dirección, domicilio, calle, código postal, ciudad, localidad, población, municipio, provincia",
    sv: "adress, gatuadress, gata, gatunummer, postnummer, postnr, postort, besöksadress",
    fa: "آدرس, نشانی, خیابان, کوچه, پلاک, کد پستی, شهر, محله",
  },
  Latitude: {
    en: "latitude, lat", de: "Breitengrad, Breite", nl: "breedtegraad", es: "latitud", sv: "breddgrad", fa: "عرض جغرافیایی",
  },
  Longitude: {
    en: "longitude, lon, long, lng", de: "Längengrad", nl: "lengtegraad", es: "longitud", fa: "طول جغرافیایی",
  },
  Coordinates: {
    en: "coordinates, GPS, lat/long, lat/lon, lat/lng, geolocation", de: "Koordinaten", fr: "coordonnées GPS, coordonnées", nl: "coördinaten",
    es: "coordenadas", sv: "koordinater", fa: "مختصات",
  },
  Phone: {
    en: "phone, phone number, phone no, telephone, telephone number, tel, tel no, mobile, cell, cell phone, home phone, mobile no, mobile number, contact number",
    de: "Telefon, Telefonnummer, Tel Nr, Handy, Mobil, Rufnummer", fr: "portable, numéro de téléphone",
    nl: "telefoon, telefoonnummer, mobiel", es: "teléfono, móvil, tfno", fa: "تلفن, شماره تلفن, شماره تماس, موبایل",
  },
  Notes: {
    en: "notes, note, comments, comment, remarks, instructions, special instructions, access, access notes, key safe, key safe code, care notes",
    de: "Bemerkung, Bemerkungen, Hinweis, Hinweise, Notiz, Notizen, Anmerkung, Anmerkungen, Kommentar",
    fr: "remarques, remarque, commentaire, commentaires, observations, consignes",
    nl: "opmerking, opmerkingen, notitie, notities, bijzonderheden", es: "notas, observaciones, comentarios",
    sv: "anteckning, anteckningar, kommentarer, notering, övrigt", fa: "توضیحات, یادداشت, ملاحظات",
  },
  "Call type": {
    en: "call type, type, service, service type, care type, task, tasks, task type, activity, activity type, event type, service code, service name",
    de: "Leistung, Leistungen, Leistungsart, Einsatzart, Art, Tätigkeit", fr: "prestation, acte, soin, type de soin",
    nl: "soort zorg, zorgtype, zorgsoort, zorgmoment, type zorg, soort, activiteit", es: "tipo, servicio, tipo de servicio, tarea",
    sv: "insats, insatstyp, besökstyp, typ", fa: "نوع خدمت, خدمت, نوع",
  },
  Status: { en: "status, outcome, active, visit state, call state, booking state, shift state, appointment state", de: "aktiv", fr: "statut, état, actif", nl: "actief", es: "estado, activo", fa: "وضعیت" },
  Cancelled: {
    en: "cancellation, cancel", de: "Absage, Absagegrund, Storno, Stornogrund, Stornierung, Ausfall, Ausfallgrund", fr: "annulation",
    nl: "annulering, afzegging", es: "cancelación, anulación", sv: "avbokning, avbokningsorsak",
  },
  /** What a header may add to Cancelled. */
  Reason: {
    en: "reason, for, date, on, at, by, code, type, flag, note, notes, is, y/n, yes/no", de: "Grund, am, Datum", fr: "motif, raison, le",
    nl: "reden, op", es: "motivo, fecha", sv: "orsak",
  },
  Recurrence: {
    en: "recurrence, recurring, recurs, repeats, repeat, repeating, frequency, pattern, recurrence pattern, repeat pattern, recurrence rule, RRULE, how often",
    de: "Wiederholung, Rhythmus, Turnus, Häufigkeit, Intervall", fr: "récurrence, fréquence, périodicité, répétition",
    nl: "herhaling, frequentie", es: "frecuencia, recurrencia, periodicidad, repetición", sv: "återkommande, upprepning, frekvens", fa: "تکرار",
  },
  Leeway: {
    en: "leeway, tolerance, flexibility, flex, slack, plus minus", de: "Toleranz, Spielraum, Flexibilität", fr: "marge, tolérance, flexibilité, souplesse",
    nl: "speling, tolerantie", es: "margen, tolerancia, flexibilidad", sv: "marginal, tolerans, flexibilitet",
  },
  Earlier: {
    en: "before, early, earlier", de: "vorher, früher", fr: "avant, avance", nl: "eerder", es: "antes", sv: "före, tidigare", fa: "زودتر",
  },
  Later: { en: "after, late, later", de: "nachher, später", fr: "après, retard", nl: "na", es: "después", sv: "efter, senare", fa: "دیرتر" },
  "may move": { en: "can, may, be, allowed, max, maximum, required, needed", de: "darf, erlaubt", sv: "får" },
  "Fixed time": {
    en: "fixed time, time critical, time specific, time sensitive, exact time, fixed", de: "zeitkritisch, feste Zeit, Fixtermin, fix",
    fr: "heure fixe, horaire fixe, horaire impératif, fixe", nl: "vaste tijd, tijdkritisch, tijdgebonden", es: "hora fija", sv: "fast tid, tidskritisk, tidsbunden",
  },
  Date: {
    en: "date, start date, service date, date of service, DOS", de: "Datum, Einsatzdatum, Besuchsdatum, Startdatum, Leistungsdatum",
    fr: "date de début", nl: "begindatum, bezoekdatum", es: "fecha, fecha de inicio", sv: "besöksdatum", fa: "تاریخ",
  },
  "End date": { en: "end date", de: "Enddatum", fr: "date de fin", nl: "einddatum", es: "fecha de fin", sv: "slutdatum" },
  Weekday: {
    en: "weekday, day, days, day of week, day of the week", de: "Wochentag, Wochentage, Tag, Einsatztag", fr: "jour", nl: "weekdag, dag",
    es: "día, día de la semana", sv: "veckodag", fa: "روز, روز هفته",
  },
  Week: {
    en: "week commencing, week beginning, week starting, week start, w/c", de: "Wochenbeginn, Woche ab", fr: "semaine du",
    nl: "week van", es: "semana del", sv: "veckostart",
  },
  "Week number": { en: "week, week no, week number, wk, rota week", de: "Woche, KW, Kalenderwoche", fr: "semaine", nl: "weeknummer", es: "semana", sv: "vecka" },
  Start: {
    en: "planned start, start time, start, starts, scheduled time, planned time, schedule, begin, from, time in, in, arrival, arrive, due, due at, time, times, time slot, slot",
    de: "Beginn, Startzeit, Anfang, Einsatzbeginn, von, Uhrzeit, Zeit", fr: "début, heure de début, arrivée, de, heure, horaire",
    nl: "begintijd, starttijd, aanvang, aanvangstijd, van, tijd, tijdstip",
    es: "inicio, hora de inicio, comienzo, entrada, desde, hora, horario", sv: "starttid, börjar, från, tid, klockslag",
    fa: "شروع, ساعت شروع, از ساعت, از, ورود, ساعت, زمان",
  },
  End: {
    en: "planned end, end time, end, ends, finish, stop, to, until, time out, out, departure, leave",
    de: "Ende, Endzeit, Einsatzende, bis", fr: "fin, heure de fin, départ, à", nl: "eindtijd, einde, eind, tot",
    es: "final, finalización, salida, hasta", sv: "sluttid, slut, slutar, till", fa: "پایان, ساعت پایان, تا ساعت, تا, خروج",
  },
  Minutes: {
    en: "duration, minutes, mins, min, length", de: "Dauer, Minuten, Einsatzdauer", fr: "durée", nl: "duur, tijdsduur",
    es: "duración, minutos", sv: "längd, varaktighet, minuter, tidsåtgång, besökslängd", fa: "مدت, مدت زمان, دقیقه",
  },
  Hours: { en: "hours, hrs, h", de: "Stunden, Std", fr: "heures", nl: "uren", es: "horas", sv: "timmar" },
  Seconds: { en: "seconds, secs, sec, s", de: "Sekunden, Sek", fr: "secondes", nl: "seconden", es: "segundos, seg", sv: "sekunder", fa: "ثانیه" },
  /** Words that add nothing to an export's header. */
  Filler: {
    en: "planned, plan, scheduled, schedule, sched, booked, rostered, assigned, allocated, expected, visit, call, shift, appointment, appt, booking, time, of, the, s, and, description",
    de: "geplant, geplante, geplanter, geplantes, Soll, Einsatz, Besuch, Uhrzeit, Zeit, der, des, in, und",
    fr: "prévu, prévue, planifié, planifiée, visite, intervention, passage, heure, de, du, d, la, l, en",
    nl: "gepland, geplande, bezoek, tijd, van", es: "previsto, prevista, planificado, programada, asignado, asignada, visita, hora, del",
    sv: "planerad, planerat, besök, tid, av", fa: "ساعت, زمان, ویزیت, مراجعه",
  },

  "Earliest start": {
    de: "Frühester Beginn, Frühester Start, Frühestens", fr: "début au plus tôt, au plus tôt", nl: "vroegste start, vroegste begin, vroegste starttijd",
    es: "inicio más temprano, inicio mínimo", sv: "tidigaste start, tidigast", fa: "زودترین شروع, زودترین زمان شروع",
  },
  "Latest start": {
    de: "Spätester Beginn, Spätester Start, Spätestens", fr: "début au plus tard, au plus tard", nl: "laatste start, uiterste start, laatste starttijd",
    es: "inicio más tardío, inicio máximo", sv: "senaste start, senast", fa: "دیرترین شروع, دیرترین زمان شروع",
  },
  "Preferred from": {
    de: "Wunschzeit von, Bevorzugt von", fr: "souhaité de", nl: "voorkeur van", es: "preferido desde", sv: "önskat från", fa: "ترجیحی از",
  },
  "Preferred to": {
    de: "Wunschzeit bis, Bevorzugt bis", fr: "souhaité à", nl: "voorkeur tot", es: "preferido hasta", sv: "önskat till", fa: "ترجیحی تا",
  },
  "Available from": {
    en: "earliest start, earliest start time",
    de: "Dienstbeginn, Schichtbeginn, Arbeitsbeginn, Verfügbar von, Verfügbar ab, Beginn, von",
    fr: "début de service, disponible de, disponible à partir de, heure de début, début",
    nl: "begin dienst, start dienst, dienst van, beschikbaar van, beschikbaar vanaf, begintijd, van",
    es: "inicio del turno, inicio de turno, inicio turno, disponible desde, inicio, desde",
    sv: "passets start, passtart, arbetspass start, tillgänglig från, starttid, från", fa: "شروع شیفت, شروع کار, شروع",
  },
  "Available to": {
    en: "finish, latest end, latest end time, latest finish",
    de: "Dienstende, Schichtende, Arbeitsende, Verfügbar bis, Ende, bis",
    fr: "fin de service, disponible à, disponible jusqu'à, heure de fin, fin",
    nl: "einde dienst, eind dienst, dienst tot, beschikbaar tot, eindtijd, tot",
    es: "fin del turno, fin de turno, fin turno, disponible hasta, hasta",
    sv: "passets slut, passlut, arbetspass slut, tillgänglig till, sluttid, till", fa: "پایان شیفت, پایان کار, پایان",
  },
  Level: { de: "Stufe, Qualifikationsstufe", fr: "niveau", es: "nivel", sv: "nivå", fa: "سطح" },
  Skills: {
    de: "Fähigkeiten, Kompetenzen, Kenntnisse", fr: "compétences", nl: "vaardigheden, competenties",
    es: "habilidades, competencias", sv: "kompetens, kompetenser", fa: "مهارت‌ها, مهارت",
  },
  Languages: { de: "Sprachen, Sprache", fr: "langues, langue", nl: "talen, taal", es: "idiomas, idioma", sv: "språk", fa: "زبان‌ها, زبان" },
  Priority: { de: "Priorität", fr: "priorité", nl: "prioriteit", es: "prioridad", sv: "prioritet", fa: "اولویت" },
  Refuses: { de: "Lehnt ab", fr: "refuse", nl: "weigert", es: "rechaza", sv: "avböjer", fa: "نمی‌پذیرد" },
  "Known nurses": {
    de: "Bekannte Pflegekräfte, Bezugspflege", fr: "intervenants connus", nl: "bekende medewerkers",
    es: "cuidadores conocidos", sv: "känd personal", fa: "پرستاران آشنا",
  },
  "Preferred nurses": {
    de: "Bevorzugte Pflegekräfte, Wunschpflegekraft", fr: "intervenants préférés", nl: "voorkeursmedewerker",
    es: "cuidadores preferidos", sv: "önskad personal", fa: "پرستاران ترجیحی",
  },
  Contract: { de: "Vertrag", fr: "contrat", es: "contrato", sv: "avtal", fa: "قرارداد" },
  "Contract minutes": {
    de: "Vertragsminuten, Sollminuten", fr: "minutes du contrat", nl: "contractminuten", es: "minutos de contrato",
    sv: "avtalade minuter", fa: "دقایق قرارداد",
  },
  "Weekly contract hours": { de: "Wochenstunden", fr: "heures hebdomadaires", nl: "uren per week", es: "horas semanales", sv: "veckoarbetstid" },
  "Hourly cost": {
    de: "Stundenlohn, Stundensatz", fr: "coût horaire", nl: "uurtarief, uurloon", es: "coste por hora", sv: "timkostnad", fa: "هزینه ساعتی",
  },
  Mode: {
    en: "mode of transport, mode of travel, means of transport, transport mode", de: "Verkehrsmittel", fr: "moyen de transport", nl: "vervoer, vervoermiddel", es: "transporte", sv: "färdmedel", fa: "وسیله نقلیه",
  },
  "Break minutes": { de: "Pause, Pausendauer", nl: "pauze", es: "descanso", sv: "rast", fa: "استراحت" },
  Place: { de: "Standort", fr: "lieu", nl: "locatie", es: "lugar", sv: "plats", fa: "مکان" },
  Appointment: { de: "Termin", fr: "rendez-vous", nl: "afspraak", es: "cita", sv: "möte", fa: "قرار" },
  First: { de: "Erster Einsatz", fr: "première visite", nl: "eerste bezoek", es: "primera visita", sv: "första besök", fa: "ویزیت اول" },
  "Second visit": { de: "Zweiter Einsatz", fr: "deuxième visite", nl: "tweede bezoek", es: "segunda visita", sv: "andra besök", fa: "ویزیت دوم" },
  "Min gap": { de: "Mindestabstand", fr: "écart minimum", nl: "minimale tussentijd", es: "intervalo mínimo", sv: "minsta mellanrum", fa: "حداقل فاصله" },
  "Max gap": { de: "Höchstabstand", fr: "écart maximum", nl: "maximale tussentijd", es: "intervalo máximo", sv: "största mellanrum", fa: "حداکثر فاصله" },
  /** In the header of a column that may change the plan, unless it says no throughout. */
  "may ask": {
    en: "status, cancel*, recur*, repeat*, frequen*, pattern, fortnight*, alternate, rotation, cycle, leeway, toleran*, flexib*, window, earliest, latest, deadline, no later, not before, not after, finish by, critical, fixed, locked, pinned, gender, sex, female, male, double, carers, skill*, qualif*, competen*, certif*, trained, language*, pet, pets, dog, dogs, cat, cats, smok*, exclu*, banned, barred, blocked, avoid*, refus*, not send, prefer*, requir*, key holder, valid, effective, suspen*, hold, hospital, deceased, death, inactive, absen*, leave, holiday*, sick*, away, off, unavailab*, priority, urgen*",
    de: "storn*, absage*, wiederhol*, geschlecht*, weiblich, männlich, doppel*, sprach*, haustier*, raucher*, gesperrt, ausschlu*, wunsch*, gültig*, krankenhaus*, verstorben, abwesen*, urlaub*, krank, priorität, frühest*, spätest*, zeitfenster",
    fr: "annul*, sexe, genre, femme, homme, langue*, animal, animaux, chien*, chat, chats, fumeur*, tabac, hospitalis*, décès, congé*, indispo*, priorité, au plus tard, au plus tôt",
    nl: "herhal*, geslacht, vrouw, dubbel*, taal, huisdier*, roker, roken, voorkeur*, geldig*, ziekenhuis*, overleden, afwezig*, verlof, ziek, prioriteit",
    es: "sexo, género, mujer, doble, idioma*, mascota*, fumador*, fallecid*, ausen*, vacaciones, baja, prioridad",
    sv: "avbok*, återkom*, kön, kvinna, kvinnlig*, språk*, husdjur*, pälsdjur*, rökare, delegering*, giltig*, sjukhus*, avliden, frånvar*, semester, prioritet",
    fa: "جنسیت, لغو, مرخصی",
  },
  /** The same, unless it says yes throughout. */
  "may forbid": {
    en: "active, availab*, licen*, driver, drives, driving, can drive, car, vehicle", de: "aktiv, verfügbar*, führerschein*, Auto, PKW, fahrzeug*",
    fr: "actif, dispo*, permis, véhicul*, voiture", nl: "actief, beschikbaar*, rijbewijs", es: "activo, carnet, carné, vehículo, coche",
    sv: "tillgänglig*, körkort, bil", fa: "گواهینامه",
  },
  /** Such a column is about money, records or the past, whatever else its header says. */
  "cannot matter": {
    en: "invoic*, bill*, pay*, paid, rate, fee, fees, charge*, price, cost, fund*, mileage, miles, km, marital, employment, timesheet, EVV, ECM, sync*, export*, approv*, verif*, sign*, check in, check out, clock*, actual*, preferred name, contact, GP, pharmacy, number, id, ref, reg, registration, policy, review",
    de: "rechnung*, abrechnung*, abgerechnet, kosten*, familienstand, Nr, nummer", fr: "factur*, tarif*, paie, numéro", nl: "factuur*, declarat*",
    es: "estado civil", sv: "faktur*, debiter*",
  },
  Gender: { en: "gender, sex", de: "Geschlecht", fr: "sexe, genre", nl: "geslacht", es: "sexo, género", sv: "kön", fa: "جنسیت" },
  Value: { en: "value", de: "Wert", fr: "valeur", nl: "waarde", es: "valor", sv: "värde", fa: "مقدار" },
  "Time zone": { de: "Zeitzone", fr: "fuseau horaire", nl: "tijdzone", es: "zona horaria", sv: "tidszon", fa: "منطقه زمانی" },
};

export function namesFor(term: string): string[] {
  const table = [VOCABULARY, VALUE_WORDS].find((each) => Object.hasOwn(each, term));
  return table ? Object.values(table[term]).flatMap((names) => names.split(", ")) : [];
}
