//! The findings of many records: what `isbd check` writes.

use std::io::Write;

use isbd_check::{Counts, Finding, Severity, write_findings};
use isbd_record::Diagnostic;

use super::keys::Lines;
use super::{Binder, JSON_LINES, Nature, Opening, Product, Turn};
use crate::choices::twin;
use crate::engine::Engine;
use crate::parameters::{Parameters, Setup};
use crate::run::{Job, Piece, Pieces, ReportLine};
use crate::{Error, Renderer, Rules, Run};

twin! {
    /// What findings are written as.
    ///
    /// ```
    /// assert_eq!("json".parse::<isbd::FindingFormat>()?, isbd::FindingFormat::Json);
    /// # Ok::<(), isbd::Error>(())
    /// ```
    #[derive(Default)]
    FindingFormat = isbd_check::Format {
        /// Grouped by record, with counts by code at the end.
        #[default]
        Text,
        /// One object a line.
        Json,
    }
}

impl Renderer {
    /// Starts a listing of [findings](Renderer::check): what `isbd check` writes. Faults of reading are among them.
    ///
    /// ```
    /// # use isbd::{FindingFormat, Record, Renderer, Rules};
    /// let mut run = Renderer::builder().build()?.findings(Rules::Czech, FindingFormat::Json, Vec::new());
    /// run.add(&Record::parse("243 10 $aWorks")?)?;
    /// assert!(run.finish()?.starts_with(br#"{"code":"collective-title","severity":"warning""#));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn findings<W: Write>(&self, rules: Rules, format: FindingFormat, out: W) -> Run<W> {
        Job::check(self, Checking { rules, format, ..Checking::default() }).start(out)
    }
}

/// The choices for a check.
#[derive(Clone, Copy, Debug, Default)]
pub struct Checking {
    /// Which rules hold.
    pub rules: Rules,
    /// What the findings are written as.
    pub format: FindingFormat,
    /// Whether text names the input of each record, as it must where there are several.
    pub names_inputs: bool,
    /// Whether the [outlet](crate::run::Outlet::report_listed) gets each finding as a line of JSON too.
    pub is_reported: bool,
}

impl Job {
    /// The job of [`Renderer::findings`].
    pub fn check(renderer: &Renderer, choices: Checking) -> Job {
        Job::new(renderer, Findings { engine: renderer.engine.clone(), choices })
    }
}

pub(crate) fn from_parameters(parameters: &mut Parameters<'_>, setup: &Setup) -> Result<Job, Error> {
    let rules = parameters.get("rules")?.unwrap_or_default();
    let format = parameters.get("format")?.unwrap_or_default();
    Ok(Job::check(&setup.renderer(parameters)?, Checking { rules, format, ..Checking::default() }))
}

struct Findings {
    engine: Engine,
    choices: Checking,
}

impl Findings {
    /// Counts the findings of one record, and gives its piece.
    fn piece(&self, file: &str, findings: &[Finding], language: &str, pieces: &mut Pieces) -> Vec<u8> {
        for finding in findings {
            match finding.severity {
                Severity::Error => pieces.count_fault(isbd_record::Severity::Error),
                Severity::Warning => pieces.count_fault(isbd_record::Severity::Warning),
                Severity::Hint => {}
            }
        }
        if self.choices.is_reported {
            pieces.reported.extend(json_lines(file, findings));
        }
        if self.choices.format == FindingFormat::Json {
            return json_lines(file, findings);
        }
        // A piece may wait on disk, so it carries what `Counted` needs: a first line of severities and codes.
        let counted = findings.iter().flat_map(|finding| [finding.severity.name(), ":", finding.code, " "]);
        let mut text: String = counted.chain(["\n"]).collect();
        write_findings(if self.choices.names_inputs { file } else { "" }, findings, language, &mut text);
        text.into_bytes()
    }
}

fn json_lines(file: &str, findings: &[Finding]) -> Vec<u8> {
    let mut lines = Vec::with_capacity(findings.len() * 320);
    for finding in findings {
        let written = serde_json::to_writer(&mut lines, &ReportLine::of_finding(file, finding));
        debug_assert!(written.is_ok());
        lines.push(b'\n');
    }
    lines
}

impl Product for Findings {
    fn nature(&self) -> Nature {
        let text = Nature { may_skip_records: true, lists_faults: true, ..Nature::TEXT };
        match self.choices.format {
            FindingFormat::Text => text,
            FindingFormat::Json => Nature { media_type: JSON_LINES, extension: "json", ..text },
        }
    }

    fn make(&self, turn: &Turn<'_>, pieces: &mut Pieces, _: &mut Vec<Diagnostic>) {
        let (rules, language) = (self.choices.rules.inner(), self.engine.language_of(turn.record));
        let findings = self.engine.checker().check(turn.record, rules, turn.faults, turn.place, language);
        if !findings.is_empty() {
            let piece = self.piece(turn.file, &findings, language, pieces);
            // What filing would warn of is among the findings already.
            turn.push(&piece, pieces, &mut Vec::new());
        }
    }

    fn make_of_faults(&self, file: &str, faults: &[Diagnostic], pieces: &mut Pieces) {
        let language = self.engine.language();
        let findings = self.engine.checker().of_faults(faults, language);
        if !findings.is_empty() {
            let piece = self.piece(file, &findings, language, pieces);
            pieces.push(&[], &piece);
        }
    }

    fn binder(&self, opening: &Opening<'_>) -> Result<Box<dyn Binder>, Error> {
        let language = opening.engine.language().to_owned();
        Ok(match self.choices.format {
            FindingFormat::Text => Box::new(Counted { counts: Counts::default(), language }),
            FindingFormat::Json => Box::new(Lines),
        })
    }
}

/// Writes the text of each record, and ends with the counts by code.
struct Counted {
    counts: Counts,
    language: String,
}

impl Binder for Counted {
    fn put(&mut self, piece: Piece<'_>, out: &mut dyn Write) -> Result<(), Error> {
        let piece = String::from_utf8_lossy(piece.bytes);
        let (counted, text) = piece.split_once('\n').unwrap_or_default();
        let pairs = counted.split(' ').filter_map(|pair| pair.split_once(':'));
        self.counts.add(pairs.filter_map(|(severity, code)| Some((severity.parse().ok()?, code))));
        out.write_all(text.as_bytes()).map_err(Error::output)
    }

    fn finish(self: Box<Self>, out: &mut dyn Write, _: &mut Vec<Diagnostic>) -> Result<(), Error> {
        let mut text = String::new();
        self.counts.write(&self.language, &mut text);
        out.write_all(text.as_bytes()).map_err(Error::output)
    }
}
