//! The subcommands that read records: one for each product of the library. Their flags are its table of options.

use clap::{ArgGroup, Command};
use isbd::unstable::{OptionRow, Shell};

use crate::arguments::{self, Paths};

struct Subcommand {
    name: &'static str,
    about: &'static str,
    examples: &'static str,
    /// Says where its output may go.
    outputs: fn(Command) -> Command,
}

const SUBCOMMANDS: &[Subcommand] = &[
    Subcommand {
        name: "render",
        about: "Show records as ISBD descriptions, in text, HTML or JSON",
        examples: "\
Examples:
  isbd render books.mrc
  isbd render books.xml.gz --format json --report faults.jsonl
  isbd render books.mrc --standalone --sort heading -o books.html
  isbd render books.mrc --format html --view labelled --lang cs --out-dir displays
  echo '245 00 $aRivers$ba history' | isbd render",
        outputs: anywhere,
    },
    Subcommand {
        name: "keys",
        about: "Print each record's id, filing form and sort key, separated by tabs",
        examples: "\
Examples:
  isbd keys books.mrc --by heading --lang cs -o keys.tsv
  isbd keys books.mrc --sort call-number",
        outputs: anywhere,
    },
    Subcommand {
        name: "cards",
        about: "Make catalogue cards to print, in PDF or HTML",
        examples: "\
Examples:
  isbd cards books.mrc -o cards.pdf
  isbd cards books.mrc --set full --sort heading --sheet a4 -o catalogue.pdf
  isbd cards books.mrc --set names --sort heading -o names.pdf
  isbd cards books.mrc --stock avery-5388 --skip 1 -o cards.pdf
  isbd cards books.mrc --set shelf --sort call-number --split 500 -o shelf.html",
        outputs: |command| to_file_or_folder(command).arg(arguments::split()),
    },
    Subcommand {
        name: "check",
        about: "Report what records break of MARC 21 and of Czech cataloguing practice",
        examples: "\
Examples:
  isbd check books.mrc
  isbd check new.txt --rules czech --lang cs --strict
  isbd check books.xml --format json > findings.jsonl

Exit status:
  0  No finding is an error
  1  A finding is an error, or under --strict a warning
  2  Wrong usage, no usable input, or the output could not be written",
        outputs: anywhere,
    },
    Subcommand {
        name: "spine-labels",
        about: "Make a spine label for each copy, in PDF or HTML",
        examples: "\
Examples:
  isbd spine-labels books.mrc --stock avery-5160 -o labels.pdf
  isbd spine-labels books.mrc --stock avery-7160 --skip 5 --pocket -o labels.html
  isbd spine-labels books.mrc --barcode -o labels.pdf
  isbd spine-labels --stock avery-5160 --test-sheet -o test.pdf",
        outputs: to_file_or_folder,
    },
    Subcommand {
        name: "list",
        about: "Make a bibliography with indexes, the accession register or the list of withdrawals",
        examples: "\
Examples:
  isbd list books.mrc --kind bibliography --sections dewey --title 'Local history' -o history.pdf
  isbd list books.mrc --kind bibliography --since 2025-03-01 -o new-books.html
  isbd list books.mrc --kind bibliography --sheet a5 -o draft.docx
  isbd list books.mrc --kind accessions --staff -o register.csv
  isbd list books.mrc --kind withdrawals --staff -o withdrawals.pdf",
        outputs: to_one_file,
    },
];

pub fn all() -> impl Iterator<Item = Command> {
    SUBCOMMANDS.iter().map(|&Subcommand { name, about, examples, outputs }| {
        let command = Command::new(name).args(OptionRow::all_of(Shell::Command, name).map(arguments::flag));
        outputs(<Paths as clap::Args>::augment_args(command)).about(about).after_help(examples)
    })
}

fn anywhere(command: Command) -> Command {
    command
}

fn to_file_or_folder(command: Command) -> Command {
    let to = ArgGroup::new("to").args(["output", "out_dir"]).required(true);
    command.group(to).mut_arg("out_dir", |folder| folder.conflicts_with_all(["skip", "test-sheet"]))
}

/// `--out-dir` is hidden and not taken away, so that its refusal can say why.
fn to_one_file(command: Command) -> Command {
    command
        .mut_arg("output", |output| output.required(true))
        .mut_arg("out_dir", |folder| folder.hide(true))
        .mut_arg("sort", |sort| sort.help("The order of a bibliography's entries [default: heading]"))
}
