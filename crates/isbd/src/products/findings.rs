//! The findings of many records: what `isbd check` writes.

use std::io::Write;

use isbd_check::{Counts, Finding, Identity, RunChecker, Severity, language_of_messages, write_findings};
use isbd_record::Diagnostic;

use super::keys::Lines;
use super::{Binder, DocumentContext, JSON_LINES, Product, ProductInfo, RecordContext, write};
use crate::choices::twin;
use crate::engine::Engine;
use crate::report_line::ReportLine;
use crate::run::{Chunk, Chunks, Job, Split};
use crate::{Error, Renderer, Rules, Run};

twin! {
    /// What findings are written as.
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
        Run::new(Job::check(self, rules, format), out)
    }
}

impl Job {
    /// The job of [`Renderer::findings`].
    pub(crate) fn check(renderer: &Renderer, rules: Rules, format: FindingFormat) -> Job {
        Job::new(renderer, Findings { engine: renderer.engine.clone(), rules, format })
    }
}

struct Findings {
    engine: Engine,
    rules: Rules,
    format: FindingFormat,
}

/// The findings of one record, or of input that gave none, until they can be completed in input order.
pub(crate) struct Checked {
    findings: Vec<Finding>,
    record: Option<Identity>,
    language: &'static str,
}

impl Findings {
    /// Counts the findings of one record, and gives its chunk.
    fn chunk(
        &self,
        job: &Job,
        file: &str,
        findings: &[Finding],
        language: &str,
        chunks: &mut Chunks,
    ) -> Vec<u8> {
        for finding in findings {
            match finding.severity {
                Severity::Error => chunks.count_fault(isbd_record::Severity::Error),
                Severity::Warning => chunks.count_fault(isbd_record::Severity::Warning),
                Severity::Hint => {}
            }
        }
        if job.reports_findings {
            chunks.reported.extend(json_lines(file, findings));
        }
        if self.format == FindingFormat::Json {
            return json_lines(file, findings);
        }
        // A chunk may wait on disk, so it carries what `Counted` needs: a first line of severities and codes.
        let counted = findings.iter().flat_map(|finding| [finding.severity.name(), ":", finding.code, " "]);
        let mut text: String = counted.chain(["\n"]).collect();
        write_findings(if job.names_inputs { file } else { "" }, findings, language, &mut text);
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
    fn info(&self) -> ProductInfo {
        let text = ProductInfo {
            may_skip_records: true,
            lists_faults: true,
            keeps_suppressed: true,
            ..ProductInfo::TEXT
        };
        match self.format {
            FindingFormat::Text => text,
            FindingFormat::Json => ProductInfo { media_type: JSON_LINES, extension: "json", ..text },
        }
    }

    fn make(&self, context: &RecordContext<'_>, chunks: &mut Chunks, _: &mut Vec<Diagnostic>) {
        let (rules, language) = (self.rules.inner(), self.engine.language_of(context.record));
        let checker = self.engine.checker();
        let findings = checker.check(context.record, rules, context.faults, context.place, language);
        // What filing would warn of is among the findings already.
        if context.job.split != Split::ByRecord {
            let record = Some(checker.identify(context.record, context.place));
            chunks.checked.push(Checked { findings, record, language: language_of_messages(language) });
            context.push(&[], chunks, &mut Vec::new());
        } else if !findings.is_empty() {
            let chunk = self.chunk(context.job, context.file, &findings, language, chunks);
            context.push(&chunk, chunks, &mut Vec::new());
        }
    }

    fn make_of_faults(&self, faults: &[Diagnostic], chunks: &mut Chunks) {
        let language = language_of_messages(self.engine.language());
        let findings = self.engine.checker().of_faults(faults, language);
        chunks.checked.push(Checked { findings, record: None, language });
        chunks.push(&[], &[]);
    }

    fn complete(&self, job: &Job, file: &str, run: &mut RunChecker, chunks: &mut Chunks) {
        if chunks.checked.is_empty() {
            return;
        }
        let mut empty = std::mem::take(chunks);
        let checked = std::mem::take(&mut empty.checked);
        for (Chunk { key, .. }, Checked { mut findings, record, language }) in empty.iter().zip(checked) {
            if let Some(record) = &record {
                run.complete(self.engine.checker(), file, record, &mut findings, language);
            }
            if !findings.is_empty() {
                let chunk = self.chunk(job, file, &findings, language, chunks);
                chunks.push(key, &chunk);
            }
        }
    }

    fn binder(&self, context: &DocumentContext<'_>) -> Box<dyn Binder> {
        let language = context.engine.language().to_owned();
        match self.format {
            FindingFormat::Text => Box::new(Counted { counts: Counts::default(), language }),
            FindingFormat::Json => Box::new(Lines),
        }
    }
}

/// Writes the text of each record, and ends with the counts by code.
struct Counted {
    counts: Counts,
    language: String,
}

impl Binder for Counted {
    fn put(&mut self, chunk: Chunk<'_>, out: &mut dyn Write) -> Result<(), Error> {
        let chunk = String::from_utf8_lossy(chunk.bytes);
        let (counted, text) = chunk.split_once('\n').unwrap_or_default();
        let pairs = counted.split(' ').filter_map(|pair| pair.split_once(':'));
        self.counts.add(pairs.filter_map(|(severity, code)| Some((severity.parse().ok()?, code))));
        write(text.as_bytes(), out)
    }

    fn finish(self: Box<Self>, out: &mut dyn Write, _: &mut Vec<Diagnostic>) -> Result<Option<u64>, Error> {
        let mut text = String::new();
        self.counts.write(&self.language, &mut text);
        write(text.as_bytes(), out)?;
        Ok(None)
    }
}
