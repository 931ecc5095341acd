//! Describes, files and writes records.

use std::sync::{Arc, OnceLock};

use isbd_check::Checker;
use isbd_describe::{Conventions, Describer, Description, Request};
use isbd_filing::Filer;
pub use isbd_filing::{Key, Order};
use isbd_marc::Reading;
use isbd_record::{Diagnostic, Fault, Record, Severity};
use isbd_render::Keys;

use crate::{Error, Format, Layout, Profile, Selection, Style, View};

static ENGLISH_ALPHABET: Fault = Fault {
    code: "english-alphabet",
    severity: Severity::Warning,
    remedy: "give `--lang sk` or `--lang de` and rebuild any stored keys, or keep them with `locale = \"en\"` under [filing]",
};

/// What a user chooses for a renderer, besides the profile.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    /// The language of labels and of filing. None, or `auto`, follows the records.
    pub language: Option<String>,
    pub format: Option<Format>,
    pub view: View,
    pub layout: Layout,
    /// None follows the profile.
    pub style: Option<Style>,
    /// Whether HTML is a whole document.
    pub standalone: bool,
    /// Whether the audience is staff, even if the profile does not say so.
    pub staff: bool,
    /// Whether the records that their system suppresses are kept.
    pub suppressed: bool,
}

impl Options {
    /// The format that was chosen, or that the other options imply.
    pub fn format(&self) -> Format {
        self.format.unwrap_or(if self.standalone { Format::Html } else { Format::Text })
    }
}

/// A profile and options made ready for records. A clone shares all of it.
#[derive(Clone, Debug)]
pub struct Engine {
    shared: Arc<Shared>,
    /// The language of the run. None follows each record.
    run: Option<usize>,
    /// Whether its keys only order what is printed, and are never stored.
    is_printing: bool,
    /// The selection of the run, and the profile's settings with its library and period.
    selected: Option<Arc<(Selection, isbd_marc::Settings)>>,
}

#[derive(Debug)]
struct Shared {
    profile: Profile,
    describer: Describer,
    options: Options,
    /// One for each language of the profile.
    filers: Vec<(String, Filer)>,
    /// Likewise for printing, where the one above is not of the language itself. Each is built when it is first used.
    own_filers: Vec<OnceLock<Option<Filer>>>,
    /// Likewise, where the output is a whole HTML document.
    prologues: Vec<String>,
    epilogue: String,
    /// Built for the first check, as most engines never make one.
    checker: OnceLock<Checker>,
}

/// Memory that is reused from record to record. Keep one a thread.
#[derive(Debug, Default)]
pub struct Scratch {
    description: Description,
    text: String,
    keys: [Key; 3],
}

impl Engine {
    /// Fails where the options do not go together, or the profile has no labels for the language.
    pub fn new(mut profile: Profile, options: Options) -> Result<Engine, Error> {
        profile.marc.is_staff |= options.staff;
        if let Some(style) = options.style {
            profile.describe = profile.describe.in_style(style.inner());
        }
        if options.standalone && options.format() != Format::Html {
            let cause = format!("a standalone document is HTML, but the format is {}", options.format());
            let remedy = "use --format html, or leave out --standalone";
            return Err(Error::parameter("standalone", cause).with_remedy(remedy));
        }
        let wrong = |cause| Error::parameter("lang", cause).with_remedy("correct --lang or the profile");
        let describer = Describer::new(&profile.describe, options.language.as_deref()).map_err(wrong)?;
        let filer = |language: &str| Ok((language.to_owned(), Filer::new(language, &profile.filing)?));
        let languages = || profile.describe.languages();
        let filing_languages = languages().map(|language| describer.filing_language(language));
        let filers = filing_languages.map(filer).collect::<Result<_, String>>().map_err(wrong)?;
        let own_filers = languages().map(|_| OnceLock::new()).collect();
        let prologues = languages().filter(|_| options.standalone).map(isbd_render::document_start).collect();
        let epilogue = if options.standalone { isbd_render::document_end() } else { String::new() };
        let run = describer.language().and_then(|chosen| languages().position(|code| code == chosen));
        Ok(Engine {
            shared: Arc::new(Shared {
                profile,
                describer,
                options,
                filers,
                own_filers,
                prologues,
                epilogue,
                checker: OnceLock::new(),
            }),
            run,
            is_printing: false,
            selected: None,
        })
    }

    /// The profile that it was built from.
    pub fn profile(&self) -> &Profile {
        &self.shared.profile
    }

    #[cfg(feature = "print")]
    pub fn describer(&self) -> &Describer {
        &self.shared.describer
    }

    /// The options that it was built from.
    pub fn options(&self) -> &Options {
        &self.shared.options
    }

    /// The engine for a run that opens with this record: all its keys follow one language, so that they compare.
    pub fn for_run(&self, first: Record<'_>) -> Engine {
        Engine { run: Some(self.filer_position(&self.reading(first))), ..self.clone() }
    }

    /// The engine for what is printed. No key of it is stored, so it files every language in its own alphabet.
    pub fn for_printing(&self) -> Engine {
        Engine { is_printing: true, ..self.clone() }
    }

    /// A warning if records with labels in this language are filed in English, as stored keys have always been.
    pub fn alphabet_warning(&self, language: &str) -> Option<Diagnostic> {
        let is_own = self.is_printing || self.shared.describer.filing_language(language) == language;
        (!is_own && !self.profile().filing.has_locale()).then(|| {
            let cause = format!("records catalogued in `{language}` are filed in the English alphabet without `--lang {language}`");
            ENGLISH_ALPHABET.because(cause)
        })
    }

    /// The diagnostic with as much of the input as the profile's audience may see.
    pub fn disclose(&self, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.disclosed(|tag| self.profile().marc.may_quote(tag))
    }

    /// The engine that sees only the copies of a selection.
    pub fn selecting(&self, selection: &Selection) -> Engine {
        let settings =
            || isbd_marc::Settings { choice: selection.choice.clone(), ..self.profile().marc.clone() };
        let selected = (!selection.keeps_all()).then(|| Arc::new((selection.clone(), settings())));
        Engine { selected, ..self.clone() }
    }

    /// The selection of the run, unless it keeps every record.
    pub fn selection(&self) -> Option<&Selection> {
        self.selected.as_deref().map(|(selection, _)| selection)
    }

    /// The filer of the [run](Engine::for_run).
    #[cfg(feature = "print")]
    pub fn run_filer(&self) -> &Filer {
        self.filer_at(self.run.unwrap_or(0))
    }

    /// What stands before all records. A document is in the language of the [run](Engine::for_run).
    pub fn prologue(&self) -> &str {
        self.shared.prologues.get(self.run.unwrap_or(0)).map_or("", String::as_str)
    }

    /// What stands between two records.
    pub fn separator(&self) -> &str {
        if self.shared.options.format() == Format::Text { "\n" } else { "" }
    }

    /// What stands after all records.
    pub fn epilogue(&self) -> &str {
        &self.shared.epilogue
    }

    /// Appends the display of a record, which ends in a newline. As text, one with nothing to show has none.
    pub fn render(
        &self,
        record: Record<'_>,
        ordinal: u64,
        scratch: &mut Scratch,
        out: &mut String,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let (options, format) = (self.options(), self.options().format());
        let (view, layout) = (options.view.inner(), options.layout.inner());
        let Scratch { description, text, keys } = scratch;
        let request = Request {
            view,
            layout,
            access_points: format == Format::Json,
            links: format != Format::Text,
            copies: format == Format::Json,
            ..Request::default()
        };
        let reading = self.reading(record);
        self.shared.describer.describe(&reading, ordinal, request, description);
        match format {
            Format::Text => isbd_render::text(description, out),
            Format::Html => isbd_render::html(description, view, out),
            Format::Json => {
                let (language, filer) = &self.shared.filers[self.filer_position(&reading)];
                filer.keys(&reading, keys, diagnostics);
                text.clear();
                isbd_render::text(description, text);
                isbd_render::json(description, view, text, Keys { language, keys }, out);
            }
        }
    }

    /// Replaces `key` with the record's key in one order.
    pub fn key(&self, record: Record<'_>, order: Order, key: &mut Key, diagnostics: &mut Vec<Diagnostic>) {
        let reading = self.reading(record);
        self.filer(&reading).key(&reading, order, key, diagnostics);
    }

    /// Like [`Engine::key`], but does not warn again of what another key of the record has found.
    pub fn further_key(&self, record: Record<'_>, order: Order, key: &mut Key, known: &mut Vec<Diagnostic>) {
        let mut found = Vec::new();
        self.key(record, order, key, &mut found);
        found.retain(|diagnostic| !known.contains(diagnostic));
        known.append(&mut found);
    }

    /// Appends the record's line in the listing of keys.
    pub fn key_line(&self, record: Record<'_>, ordinal: u64, key: &Key, out: &mut String) {
        isbd_render::key_line(&self.reading(record).id(ordinal), key, out);
    }

    pub fn checker(&self) -> &Checker {
        let Profile { check, marc, describe, .. } = self.profile();
        self.shared.checker.get_or_init(|| Checker::new(check, marc, Conventions::new(describe)))
    }

    /// The BCP 47 code of the language of the [run](Engine::for_run).
    pub fn language(&self) -> &str {
        self.profile().describe.languages().nth(self.run.unwrap_or(0)).unwrap_or_default()
    }

    /// The BCP 47 code of the language that a record is labelled in.
    pub fn language_of(&self, record: Record<'_>) -> &str {
        self.shared.describer.language_of(&self.reading(record))
    }

    /// The record as the profile's audience may see it, with the copies that the run has chosen.
    pub fn reading<'a>(&'a self, record: Record<'a>) -> Reading<'a> {
        let Some((selection, settings)) = self.selected.as_deref() else {
            return Reading::new(record, &self.profile().marc);
        };
        let mut reading = Reading::new(record, settings);
        selection.narrow(&mut reading);
        reading
    }

    /// Whether readers are not to be shown the record, because its system suppresses it.
    pub fn suppresses(&self, reading: &Reading<'_>) -> bool {
        !self.options().suppressed && reading.is_suppressed()
    }

    /// The filer of the language that the record is filed in.
    pub fn filer(&self, reading: &Reading<'_>) -> &Filer {
        self.filer_at(self.filer_position(reading))
    }

    fn filer_at(&self, position: usize) -> &Filer {
        let Shared { profile, filers, own_filers, .. } = &*self.shared;
        let (filed_in, filer) = &filers[position];
        let own = || {
            let language = profile.describe.languages().nth(position).filter(|own| own != filed_in)?;
            Filer::new(language, &profile.filing).ok()
        };
        self.is_printing.then(|| own_filers[position].get_or_init(own).as_ref()).flatten().unwrap_or(filer)
    }

    fn filer_position(&self, reading: &Reading<'_>) -> usize {
        self.run.unwrap_or_else(|| {
            let language = self.shared.describer.language_of(reading);
            self.shared.profile.describe.languages().position(|code| code == language).unwrap_or(0)
        })
    }
}
