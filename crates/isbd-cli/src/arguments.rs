//! From the library's table of options to flags, and from the flags that were given to the library's job.

use std::num::NonZeroU64;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Args, FromArgMatches, ValueHint, value_parser};
use isbd::unstable::{Job, OptionRow, Parameters, Setup, Shell, Split, ValueKind};

use crate::failure::Failure;
use crate::output::{STANDARD, is_standard};
use crate::{load, terminal};

/// Where records come from and results go. Only the command has these options, so they are not in the table.
#[derive(Args)]
pub struct Paths {
    /// Files of MARC 21 records, gzipped or not; none, or `-`, is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, default_value = STANDARD, hide_default_value = true)]
    pub files: Vec<PathBuf>,

    /// Write to this file, which appears only when it is whole
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// Write one file a record into this folder, named from the control number
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath, conflicts_with_all = ["output", "sort"])]
    pub out_dir: Option<PathBuf>,

    /// Write every diagnostic to this file, as JSON lines
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Diagnostics")]
    pub report: Option<PathBuf>,
}

impl Paths {
    pub fn destination(&self) -> &Path {
        self.output.as_deref().unwrap_or(Path::new(STANDARD))
    }
}

pub fn split() -> Arg {
    Arg::new("split")
        .long("split")
        .value_name("CARDS")
        .value_parser(value_parser!(NonZeroU64))
        .conflicts_with_all(["out_dir", "test-sheet"])
        .help("Write numbered files of at most this many cards, such as cards-0001.pdf")
}

/// The flag for an option. clap checks the kind of its value first, so that a refusal names the flag.
pub fn flag(row: &OptionRow) -> Arg {
    let flag = Arg::new(row.name).long(row.name).short(row.short).help(row.help).help_heading(row.heading);
    let flag = flag.required(row.is_required).default_values(row.default).conflicts_with_all(row.conflict);
    let flag = flag.value_name(row.value_name.map_or_else(|| row.name.to_uppercase(), str::to_owned));
    match row.kind {
        ValueKind::Switch => flag.action(ArgAction::SetTrue).value_name(None),
        ValueKind::Choice(names) => flag.value_parser(PossibleValuesParser::new(names)),
        ValueKind::LooseChoice(names) => flag.help(format!("{}: {}", row.help, names.join(", "))),
        ValueKind::Number(least) => flag.value_parser(value_parser!(u64).range(least as u64..)),
        ValueKind::Character => flag.value_parser(value_parser!(char)),
        ValueKind::Text => flag,
        ValueKind::File => flag.value_parser(value_parser!(PathBuf)).value_hint(ValueHint::FilePath),
        ValueKind::Files => flag
            .value_parser(value_parser!(PathBuf))
            .value_hint(ValueHint::FilePath)
            .action(ArgAction::Append),
    }
}

/// What a subcommand that reads records was asked to do.
pub struct Invocation {
    pub job: Job,
    pub paths: Paths,
    /// The files that options name, which the run must not overwrite.
    pub option_files: Vec<PathBuf>,
    pub is_strict: bool,
    pub names_input_format: bool,
}

impl Invocation {
    pub fn new(product: &str, matches: &ArgMatches) -> Result<Invocation, Failure> {
        let paths = Paths::from_arg_matches(matches)?;
        if product == "list" && paths.out_dir.is_some() {
            return Err(Failure::new("a list is one file for all records", "name it with -o, not --out-dir"));
        }
        let files = |name| matches.try_get_many::<PathBuf>(name).ok().flatten().into_iter().flatten();
        let (profile, ids) = (files("profile").next(), files("ids").next());

        let mut pairs = pairs(product, matches, paths.destination())?;
        if let Some(path) = ids {
            pairs.push(("ids", load::ids(path, paths.files.iter().any(|file| is_standard(file)))?));
        }
        let parameters = Parameters::new(Shell::Command, product, pairs)?;
        let mut setup =
            Setup::new(Shell::Command, profile.map_or(Ok(Default::default()), |path| load::profile(path))?);
        files("font").try_for_each(|path| load::font(path, &mut setup))?;
        let mut job = setup.job(&parameters).map_err(|error| match ids {
            Some(path) if error.wrong_parameter() == Some("ids") => Failure::from(error).in_file(path),
            _ => error.into(),
        })?;

        job.split = match matches.try_get_one::<NonZeroU64>("split") {
            Ok(Some(most)) => Split::Every(most.get()),
            _ if paths.out_dir.is_some() => Split::ByRecord,
            _ => Split::Never,
        };
        (job.names_inputs, job.reports_findings) = (paths.files.len() > 1, paths.report.is_some());
        if product == "render" && job.info.extension == "txt" && !matches.contains_id("format") {
            warn_of_extension(paths.destination());
        }
        Ok(Invocation {
            job,
            paths,
            option_files: files("font").chain(profile).chain(ids).cloned().collect(),
            is_strict: parameters.switch("strict"),
            names_input_format: matches.contains_id("from"),
        })
    }
}

/// The name and value of each option that was given, other than those that name files.
fn pairs(
    product: &str,
    matches: &ArgMatches,
    output: &Path,
) -> Result<Vec<(&'static str, Vec<u8>)>, Failure> {
    let mut pairs = Vec::new();
    for row in OptionRow::all_of(Shell::Command, product) {
        let is_given = matches.value_source(row.name) == Some(ValueSource::CommandLine);
        let value = match row.kind {
            ValueKind::File | ValueKind::Files => None,
            ValueKind::Switch => is_given.then(String::new),
            _ if is_given => {
                matches.get_raw(row.name).and_then(|mut values| Some(values.next()?.to_string_lossy().into()))
            }
            // Only what is printed takes its format from the name of its file.
            ValueKind::Choice(formats) if row.name == "format" && formats.contains(&"pdf") => {
                format_of(output, formats)?
            }
            _ => None,
        };
        pairs.extend(value.map(|value| (row.name, value.into())));
    }
    Ok(pairs)
}

/// The format that the name of an output promises, if it has an extension.
fn format_of(output: &Path, formats: &[&str]) -> Result<Option<String>, Failure> {
    let Some(extension) = output.extension().map(|it| it.to_string_lossy().to_lowercase()) else {
        return Ok(None);
    };
    let format = if extension == "htm" { "html".to_owned() } else { extension };
    if formats.contains(&format.as_str()) {
        return Ok(Some(format));
    }
    let (last, others) = formats.split_last().unwrap_or((&"", &[]));
    let cause = format!("the name {} does not tell which format to write", output.display());
    Err(Failure::new(cause, format!("end it in .{} or .{last}, or give --format", others.join(", ."))))
}

/// The name of a file never chooses the format of displays, but one that promises another is likely a slip.
fn warn_of_extension(output: &Path) {
    let remedy = match output.extension().and_then(|extension| extension.to_str()) {
        Some("html" | "htm") => "give --standalone for a whole document, or --format html for fragments",
        Some("json" | "jsonl" | "ndjson") => "give --format json",
        Some("pdf") => "use `isbd cards` for PDF",
        _ => return,
    };
    terminal::warn(&format!("{} will hold plain text", output.display()), remedy);
}
