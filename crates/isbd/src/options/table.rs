//! The one table of options, in the order of the command's help.
//!
//! A name has several rows where products give it different values. `tests/options.rs` holds the service's
//! description and the types of both packages to this table.

use super::Shell::{Command, JavaScript, Python, Service};
use super::ValueKind::{Character, Choice, File, Files, LooseChoice, Number, Switch, Text};
use super::{OptionRow, Shell, ValueKind};
#[cfg(feature = "print")]
use crate::{CardFormat, CardSet, ListFormat, ListKind, Sections, Sheet};
use crate::{FindingFormat, Format, InputFormat, Layout, Order, Rules, Style, View};

const CHOOSING: &str = "Choosing records";
const DIAGNOSTICS: &str = "Diagnostics";
/// The options under this heading are those of a [`Reader`](crate::Reader).
pub(super) const INPUT: &str = "Input";

/// Every option that a product takes. The command adds only those that say where its output goes.
pub static OPTIONS: &[OptionRow] = &[
    option("format", Choice(Format::NAMES))
        .of(&["render"])
        .help("Output format; JSON is one object a line [default: text]"),
    option("view", Choice(View::NAMES))
        .of(&["render"])
        .default("isbd")
        .help("The ISBD description, labelled rows, one line for a result list, or an OPAC's detail page"),
    option("layout", Choice(Layout::NAMES))
        .of(&["render"])
        .default("paragraphs")
        .help("A line for each paragraph, or all in one"),
    option("style", Choice(Style::NAMES))
        .of(&["render", "cards", "list"])
        .help("The practice of MARC 21 libraries, or IFLA's text of ISBD [default: the profile's, else marc21]"),
    option("standalone", Switch)
        .of(&["render"])
        .help("Write a whole HTML document with its stylesheet, instead of fragments"),
    option("by", Choice(Order::NAMES))
        .of(&["keys"])
        .value_name("ORDER")
        .help("What the key files by [default: the order of --sort, else title]"),
    option("rules", Choice(Rules::NAMES))
        .of(&["check"])
        .default("auto")
        .help("The rules; auto adds Czech practice to MARC 21 where 040 $b is cze, and czech-minimal the union catalogue's minimal record too"),
    option("format", Choice(FindingFormat::NAMES))
        .of(&["check"])
        .default("text")
        .help("Text grouped by record, or one JSON object a finding"),
    #[cfg(feature = "print")]
    option("set", Choice(CardSet::NAMES))
        .of(&["cards"])
        .default("main")
        .help("The main card, that and a card for each tracing, the shelf list, or the name, subject or classified catalogue"),
    #[cfg(feature = "print")]
    option("sheet", Choice(Sheet::NAMES))
        .of(&["cards"])
        .default("card")
        .help("One card a page, or several on a sheet with cut marks"),
    option("stock", Text)
        .of(&["cards"])
        .value_name("NAME")
        .conflict("sheet")
        .help("Cards that are cut already: avery-5388, or a stock that the profile defines"),
    option("stock", Text).of(&["spine-labels"]).value_name("NAME").help(
        "The labels to print on: avery-5160, avery-5167, avery-7160, zweckform-3474, gaylord-8511, roll, \
         roll-25x25, or a stock of the profile [default: the profile's, else roll]",
    ),
    option("skip", Number(0))
        .of(&["cards", "spine-labels"])
        .value_name("N")
        .default("0")
        .help("Leave this many places empty on the first sheet, which is partly used"),
    option("test-sheet", Switch)
        .of(&["cards", "spine-labels"])
        .help("Write one page of outlines to align the printer with, and read no records"),
    #[cfg(feature = "print")]
    option("format", Choice(CardFormat::NAMES))
        .of(&["cards", "spine-labels"])
        .default("pdf")
        .help("Output format, where the extension of --output does not give it"),
    option("pocket", Switch).of(&["spine-labels"]).help("Add a label with author, title and accession number"),
    option("barcode", Switch).of(&["spine-labels"]).help("Add each copy's barcode: beside the call number if there is room, else on the next label"),
    #[cfg(feature = "print")]
    option("kind", Choice(ListKind::NAMES))
        .of(&["list"])
        .required()
        .help("Numbered entries with indexes, a row for each copy by accession number, or one for each withdrawn or lost copy"),
    #[cfg(feature = "print")]
    option("sections", Choice(Sections::NAMES))
        .of(&["list"])
        .default("letters")
        .help("What a bibliography's entries stand under: their initial letters, or the classes of a scheme"),
    option("title", Text)
        .of(&["list"])
        .value_name("TEXT")
        .help("The title on the first page and in the running heads [default: the kind of list]"),
    option("sheet", Choice(&["a4", "letter", "a5"])).of(&["list"]).default("a4").help("The paper"),
    #[cfg(feature = "print")]
    option("format", Choice(ListFormat::NAMES))
        .of(&["list"])
        .default("pdf")
        .help("Output format, where the extension of --output does not give it; docx is for a bibliography, csv for the others"),
    option("font", Files)
        .of(&["cards", "spine-labels", "list"])
        .only_in(&[Command, Python, JavaScript])
        .value_name("FILE")
        .help("A font for characters that the built-in ones lack; may be repeated"),
    option("lang", Text).value_name("LANGUAGE").help(
        "Language of labels and filing: en, cs, sk, de, one that the profile adds, or auto for each record's \
         own [default: auto]",
    ),
    option("profile", File).value_name("FILE").help("The library's settings; `isbd profile` prints the defaults"),
    option("staff", Switch).only_in(&[Command, Python, JavaScript]).help("Show private notes, prices, and the copies that are withdrawn, lost or hidden"),
    option("sort", Choice(Order::NAMES))
        .value_name("ORDER")
        .help("Put the results in filing order instead of input order"),
    option("jobs", Number(1))
        .only_in(&[Command, Python])
        .short('j')
        .value_name("N")
        .help("Number of threads [default: one for each core]"),
    option("library", Text)
        .under(CHOOSING)
        .value_name("CODE")
        .help("Only the records that this library has copies of, and only those copies"),
    option("ids", File)
        .under(CHOOSING)
        .value_name("FILE")
        .help("Only the control numbers, ISBNs or barcodes in this file, one a line; `-` is standard input"),
    option("since", Text)
        .under(CHOOSING)
        .value_name("DATE")
        .help("Only copies from this day on, such as 2025-01-31; without a date of their own they have the record's"),
    option("until", Text).under(CHOOSING).value_name("DATE").help("Only copies up to this day, which is included"),
    option("suppressed", Switch).under(CHOOSING).help("Keep the records that their system suppresses; keys, check and the register always do"),
    option("from", LooseChoice(InputFormat::NAMES))
        .under(INPUT)
        .value_name("FORMAT")
        .help("Input format, if detection fails"),
    option("encoding", Text)
        .under(INPUT)
        .value_name("NAME")
        .help("Input encoding, if detection fails: utf-8, marc-8, windows-1250, iso-8859-2 and others"),
    option("blank", Character)
        .under(INPUT)
        .value_name("CHARACTER")
        .help("A character that stands for a space in typed records, such as `_`"),
    option("strict", Switch).under(DIAGNOSTICS).help("Exit with 1 after a warning"),
    option("report", Switch)
        .only_in(&[Service])
        .help("Answer with one JSON object that holds the output and all the diagnostics"),
];

/// An option of every product in every shell, until one of the methods below says otherwise.
const fn option(name: &'static str, kind: ValueKind) -> OptionRow {
    OptionRow {
        name,
        short: None,
        kind,
        value_name: None,
        default: None,
        is_required: false,
        conflict: None,
        help: "",
        heading: None,
        products: None,
        shells: None,
    }
}

impl OptionRow {
    const fn of(self, products: &'static [&'static str]) -> OptionRow {
        OptionRow { products: Some(products), ..self }
    }

    const fn only_in(self, shells: &'static [Shell]) -> OptionRow {
        OptionRow { shells: Some(shells), ..self }
    }

    const fn short(self, flag: char) -> OptionRow {
        OptionRow { short: Some(flag), ..self }
    }

    const fn value_name(self, name: &'static str) -> OptionRow {
        OptionRow { value_name: Some(name), ..self }
    }

    const fn default(self, value: &'static str) -> OptionRow {
        OptionRow { default: Some(value), ..self }
    }

    #[cfg(feature = "print")]
    const fn required(self) -> OptionRow {
        OptionRow { is_required: true, ..self }
    }

    const fn conflict(self, other: &'static str) -> OptionRow {
        OptionRow { conflict: Some(other), ..self }
    }

    const fn under(self, heading: &'static str) -> OptionRow {
        OptionRow { heading: Some(heading), ..self }
    }

    const fn help(self, help: &'static str) -> OptionRow {
        OptionRow { help, ..self }
    }
}
