import { describe, expect, test } from "vitest";
import { AddressBook, type Spot } from "../../shared/maps/address-book.ts";
import { keyOf } from "../../shared/maps/address-words.ts";
import { at } from "../support/town.ts";

const OUSEBY = { town: "Ouseby", postcode: "1234" };
/** Each street is a row of its own, with a house every 10 m. Every number that a flat has here is also a house. */
const STREETS: [name: string, tags: Partial<Spot>, numbers?: string[]][] = [
  ["Mill Lane", OUSEBY],
  ["Am Stock", OUSEBY],
  ["Top Road", OUSEBY],
  ["Rue de la Porte", OUSEBY],
  ["Straße des 17. Juni", OUSEBY],
  ["Calle 1º de Mayo", OUSEBY],
  ["Rose Court", OUSEBY],
  ["Park", OUSEBY],
  ["5th Street", OUSEBY],
  ["East 5th Street", OUSEBY],
  ["خیابان آزادی", OUSEBY],
  ["Sparse Lane", OUSEBY, ["5", "62"]],
  ["Dlouhá", OUSEBY, ["5", "64", "64/5"]],
  ["Storgatan", { town: "Ouseby", postcode: "123 45" }, ["3", "64", "123"]],
  ["High Street", { town: "Ouseby", postcode: "N1 2AB" }],
  ["Kerkstraat", { town: "Ouseby", postcode: "1234AB" }],
  ["East Fairmount Avenue", { town: "Baltimore", postcode: "21231" }, ["4", "2120"]],
  ["Bare Road", {}],
  ["Bare Road End", OUSEBY, ["1"]],
  ["Feldweg", OUSEBY, ["14e", "20"]],
  ["Long Road", { postcode: "7777" }, ["1"]],
  ["Long Road", {}, ["64"]],
];

const pointOf = (name: string, number: string) =>
  at(
    number === "64/5" ? 9 : (Number.parseInt(number, 10) % 100) / 10,
    5 * STREETS.findIndex(([each]) => each === name),
  );

const streets = new Map<string, { name: string; spots: Spot[] }>();
for (const [name, tags, numbers = ["1", "2", "3", "4", "5", "12", "64", "66"]] of STREETS) {
  const spots = numbers.map((number) => ({ number, ...tags, ...pointOf(name, number) }));
  streets.set(keyOf(name), { name, spots: [...(streets.get(keyOf(name))?.spots ?? []), ...spots] });
}
const book = new AddressBook(
  new Map([...streets].map(([key, street]) => [key, JSON.stringify(street)])),
  [],
  ["Ouseby", "Baltimore"],
);

const house = (name: string, number: string) => ({ kind: "house", point: pointOf(name, number) });
const near = (name: string, number: string, doubt: RegExp) => ({
  kind: "near",
  point: pointOf(name, number),
  doubt: expect.stringMatching(doubt),
});

describe("a flat's number is not the house's", () => {
  // biome-ignore format: a language a line
  const FLATS = [
    "Flat 5", "flat5", "Flat 5B", "Flat B", "Flat C", "Flat B5", "Flat 2/1", "Flat No. 5", "Flat number 5", "Apt. 5", "Apt #5", "Apartment 1204", "Unit 5", "Ste 5", "Room 12", "#5",
    "Floor 2", "2nd floor", "Ground floor", "Top flat", "Block 2 Flat 5", "3rd floor, Flat 5",
    "Whg. 5", "Wohnung Nr. 5", "Wohnungsnummer 5", "Top 5", "Stiege 2 Tür 5", "5. OG", "5.OG", "2OG", "3. Stock", "Etage 3", "Zimmer 12",
    "Appt 5", "3e étage", "3ème étage", "1er étage", "Bât. B", "Bât 2 Esc 3 Porte 5", "bte 5",
    "bus 5", "2e verdieping", "kamer 12",
    "3º", "3º B", "3.º", "2º 1ª", "piso 3", "puerta 5", "3ª planta", "Dpto. 5",
    "lgh 1101", "lgh 5", "vån 3", "3tr",
    "واحد ۵", "طبقه ۲ واحد ۵", "طبقه سوم",
  ];
  const LAYOUTS = [
    "_, 64 Mill Lane",
    "_, Mill Lane 64",
    "_ Mill Lane 64",
    "64 Mill Lane _",
    "64 Mill Lane, _",
    "64 Mill Lane (_)",
    "Mill Lane 64 _",
    "Mill Lane 64, _",
    "Mill Lane, 64, _",
    "_, 64, Mill Lane",
  ];

  test.each(FLATS)("%s, wherever it stands", (flat) => {
    const addresses = LAYOUTS.flatMap((layout) =>
      ["", ", Ouseby", " 1234 Ouseby"].map((town) => layout.replace("_", flat) + town),
    );
    const found = Object.fromEntries(addresses.map((address) => [address, book.find(address)]));
    expect(found).toEqual(Object.fromEntries(addresses.map((address) => [address, house("Mill Lane", "64")])));
  });

  test.each(FLATS.filter((flat) => flat !== "#5"))("%s, where no house is given", (flat) => {
    for (const address of [`${flat}, Mill Lane, Ouseby`, `Mill Lane, ${flat}, Ouseby`, `Mill Lane ${flat}`])
      expect(book.find(address), address).toMatchObject({ doubt: expect.stringMatching(/Only its street/) });
  });

  test.each([
    "Flat 5 64 Mill Lane",
    "Ground floor 64 Mill Lane",
    "2nd floor 64 Mill Lane",
    "Flat 5, Ivy House, 64 Mill Lane, Ouseby",
    "Mill Lane 64/5",
    "Mill Lane 64/2/5",
    "Mill Lane 64-5",
    "Mill Lane 64 II",
    "Mill Lane 64 3 tr",
    "Mill Lane 64, 3 hoog",
    "Mill Lane 64 OG",
    "Mill Lane 64 EG links",
    "Mill Lane, 64, 3º izq.",
    "Mill Lane, 64 piso 3",
    "Mill Lane #64, 1234 Ouseby",
    "Mill Lane N° 64",
    "Mill Lane, número 64",
    "Mill Lane, Flat 5, 64",
    "64-66 Mill Lane",
    "64 1/2 Mill Lane",
    "Mill Lane 64, FL-1234 Ouseby",
  ])("%s", (address) => expect(book.find(address)).toEqual(house("Mill Lane", "64")));

  test.each([
    "5/64 Mill Lane",
    "5-64 Mill Lane",
    "Unit 5/64 Mill Lane",
    "Apt 5-64 Mill Lane, Ouseby",
    "5 / 64 Mill Lane",
    "64 Mill Lane 5",
    "5, Mill Lane 64",
    "Cabin 5 Mill Lane 64, Ouseby",
    "Cabin 64, Mill Lane, Ouseby",
  ])("%s could be either, and says which is taken", (address) =>
    expect(book.find(address)).toEqual(near("Mill Lane", "64", /^64 is taken for the house's number/)),
  );

  test.each(["Flat 5, 64 Sparse Lane", "64 Sparse Lane 5", "5/64 Sparse Lane", "Sparse Lane 64/5"])(
    "%s is not at number 5 for want of number 64",
    (address) => expect(book.find(address)).toEqual(near("Sparse Lane", "62", /number 62 is used/)),
  );

  test.each([
    ["5 Rose Court, 64 Mill Lane, Ouseby", "Mill Lane", "64"],
    ["5 Rose Court, 64 Sparse Lane, Ouseby", "Sparse Lane", "62"],
  ])("%s is not in the street that has its building's name", (address, name, number) =>
    expect(book.find(address)).toEqual(near(name, number, /names two streets/)),
  );
});

test.each([
  ["Am Stock 5", "Am Stock", "5"],
  ["Am Stock 5, 3. Stock", "Am Stock", "5"],
  ["5 Top Road", "Top Road", "5"],
  ["Rue de la Porte 5, porte 3", "Rue de la Porte", "5"],
  ["Straße des 17. Juni 5", "Straße des 17. Juni", "5"],
  ["Calle 1º de Mayo, 5, 2º", "Calle 1º de Mayo", "5"],
  ["64 E 5th St", "East 5th Street", "64"],
  ["64 5th St", "5th Street", "64"],
  ["خیابان آزادی، پلاک ۶۴، واحد ۵", "خیابان آزادی", "64"],
  ["Dlouhá 64/5", "Dlouhá", "64/5"],
  ["Feldweg 14e FL-1234 Ouseby", "Feldweg", "14e"],
  ["1234 Mill Lane 64", "Mill Lane", "64"],
  ["Storgatan 64 lgh 1101, 123 45 Ouseby", "Storgatan", "64"],
  ["Storgatan 64 3 tr 123 45 Ouseby", "Storgatan", "64"],
  ["64 High Street N1 2AB", "High Street", "64"],
  ["64 High Street, Faraway, n12ab", "High Street", "64"],
  ["Kerkstraat 64-3, 1234 AB Ouseby", "Kerkstraat", "64"],
  ["2120 East Fairmount Avenue Apt 4", "East Fairmount Avenue", "2120"],
  ["2120 E Fairmount Ave #4 Baltimore MD 21231-1234 USA", "East Fairmount Avenue", "2120"],
  ["2120 E Fairmount Ave Apt 4, Baltimore, Maryland", "East Fairmount Avenue", "2120"],
  ["2120 E Fairmount Ave, Butchers Hill, MD 21231", "East Fairmount Avenue", "2120"],
  ["2120 E Fairmount Ave 21231", "East Fairmount Avenue", "2120"],
])("%s is found without a word", (address, name, number) => expect(book.find(address)).toEqual(house(name, number)));

describe("what the map cannot bear out", () => {
  test.each([
    ["2120 E Fairmount Ave Butchers Hill MD", "East Fairmount Avenue", "2120", /taken to be in East Fairmount Avenue/],
    ["2120 E Fairmount Ave MD 21231", "East Fairmount Avenue", "2120", /does not know the words after that/],
    ["2120 E Fairmount Ave 4", "East Fairmount Avenue", "2120", /2120 is taken for the house's number/],
    ["64 Mill Lane End, Ouseby", "Mill Lane", "64", /taken to be in Mill Lane/],
    ["64 Mill Lane End #5, Ouseby", "Mill Lane", "64", /taken to be in Mill Lane/],
    ["64 Bare Road End", "Bare Road End", "1", /^Only its street/],
    ["64 Mill Lane, Ulm", "Mill Lane", "64", /has this house in Ouseby/],
    ["64 Mill Lane, West Ouseby", "Mill Lane", "64", /has this house in Ouseby/],
    ["64 Mill Lane, New Ouseby", "Mill Lane", "64", /has this house in Ouseby/],
    ["64 Mill Lane, 9999 Ouseby", "Mill Lane", "64", /under the postcode 1234/],
    ["64 High Street, Ouseby, E9 9ZZ", "High Street", "64", /under the postcode N1 2AB/],
    ["64 Bare Road, Faraway", "Bare Road", "64", /does not say in which town/],
    ["64 Bare Road, Baltimore, MD 21231", "Bare Road", "64", /does not say in which town/],
    ["64 Long Road, 7778", "Long Road", "64", /does not say in which town/],
  ])("%s is used, and listed", (address, name, number, doubt) =>
    expect(book.find(address)).toEqual(near(name, number, doubt)),
  );

  test.each([
    ["64 Mill Lane North", /Did you mean Mill Lane/],
    ["64 Park Hill Road", /^$/],
    ["64 Top Mill Lane", /Did you mean Mill Lane/],
    ["64 Mill Lane, Baltimore", /only in Ouseby/],
    ["64 High Street, Faraway, E9 9ZZ", /only in Ouseby/],
    ["Flat 5, 64 Mil Lane Apt 4", /Did you mean Mill Lane/],
  ])("%s is refused", (address, hint) =>
    expect(book.find(address)).toEqual({ kind: "unknown", hint: expect.stringMatching(hint) }),
  );

  test("a page of text is no address", () => {
    expect(book.find("64 Mill Lane ".repeat(1000))).toEqual({ kind: "unknown", hint: "" });
  });

  test("a Swedish postcode is no house number", () => {
    expect(book.find("Storgatan, 123 45 Ouseby")).toMatchObject({ doubt: expect.stringMatching(/Only its street/) });
  });
});
