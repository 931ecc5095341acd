//! Diagnostics as a person reads them.

use std::io::Write;

use anstyle::{AnsiColor, Style};
use indicatif::HumanCount;
use isbd::unstable::{Diagnostic, Severity};
use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown on each side of the column.
const CONTEXT: usize = 50;

/// Writes to standard error, in colour only where that is wanted. If it is closed, there is nobody to tell.
pub fn print(text: &str) {
    let _ = anstream::stderr().write_all(text.as_bytes());
}

/// `1 record`, `40,306 records`.
pub fn count(number: u64, noun: &str) -> String {
    let word = match noun.strip_suffix('y') {
        _ if number == 1 => noun.to_owned(),
        Some(stem) => format!("{stem}ies"),
        None => format!("{noun}s"),
    };
    format!("{} {word}", HumanCount(number))
}

/// The message for something that has no place in the input.
pub fn notice(severity: Severity, cause: &str, remedy: &str) -> String {
    let lines: Vec<String> = cause.lines().map(harmless).collect();
    format!("{} {}\n{}", label(severity), lines.join("\n  "), advice(remedy))
}

/// Place and cause on one line, then the input line if there is one.
pub fn occurrence(file: &str, diagnostic: &Diagnostic) -> String {
    let Diagnostic { fault, place, excerpt, .. } = diagnostic;
    let message = harmless(&format!("{file}{}{diagnostic}", if file.is_empty() { "" } else { ": " }));
    let mut text = format!("{} {message} [{}]\n", label(fault.severity), fault.code);
    if let Some(excerpt) = excerpt {
        let number = place.line.map(|line| line.to_string()).unwrap_or_default();
        let (before, after) = around(excerpt, place.column.unwrap_or(1));
        text += &format!("  {number} | {before}{after}\n");
        if place.column.is_some() {
            let (margin, indent) = (" ".repeat(number.len()), " ".repeat(before.width()));
            let style = style(fault.severity);
            text += &format!("  {margin} | {indent}{style}^{style:#}\n");
        }
    }
    text
}

pub fn advice(remedy: &str) -> String {
    let bold = Style::new().bold();
    format!("  {bold}remedy:{bold:#} {remedy}\n")
}

pub fn label(severity: Severity) -> String {
    let style = style(severity);
    format!("{style}{}:{style:#}", severity.name())
}

fn style(severity: Severity) -> Style {
    match severity {
        Severity::Warning => AnsiColor::Yellow.on_default().bold(),
        Severity::Error => AnsiColor::Red.on_default().bold(),
    }
}

/// The line before the column and from it on, both cut to what fits on a screen.
fn around(line: &str, column: u64) -> (String, String) {
    let length = line.chars().count();
    let at = usize::try_from(column.saturating_sub(1)).unwrap_or(length).min(length);
    let start = at.saturating_sub(CONTEXT);
    let end = (start + 2 * CONTEXT).min(length);
    let part = |from, to| harmless(&line.chars().take(to).skip(from).collect::<String>());
    let ellipsis = |is_cut| if is_cut { "…" } else { "" };
    (format!("{}{}", ellipsis(start > 0), part(start, at)), part(at, end) + ellipsis(end < length))
}

/// Record text and file names must not drive the terminal, reorder the line or forge another.
fn harmless(text: &str) -> String {
    let replace = |character: char| match character {
        '\t' => ' ',
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(replace).collect()
}

#[cfg(test)]
mod tests {
    use isbd::unstable::{Fault, Place};

    use super::*;

    static FAULT: Fault = Fault { code: "odd", severity: Severity::Error, remedy: "mend it" };

    fn shown(cause: &str, line: &str, column: u64) -> String {
        let place = Place { record: Some(2), line: Some(14), column: Some(column), ..Place::default() };
        let diagnostic = Diagnostic { place, excerpt: Some(line.to_owned()), ..FAULT.because(cause) };
        anstream::adapter::strip_str(&occurrence("a.txt", &diagnostic)).to_string()
    }

    #[test]
    fn the_caret_stands_under_the_column_after_wide_and_combining_characters() {
        assert_eq!(
            shown("no code", "中e\u{301}\t$", 5),
            "error: a.txt: record 2, line 14, column 5: no code [odd]\n  14 | 中e\u{301} $\n     |     ^\n"
        );
    }

    #[test]
    fn a_long_line_is_cut_around_the_column() {
        let line = format!("{}${}", "a".repeat(500), "b".repeat(500));
        assert_eq!(around(&line, 501), (format!("…{}", "a".repeat(50)), format!("${}…", "b".repeat(49))));
        assert_eq!(around("ab", 99), ("ab".to_owned(), String::new()));
    }

    #[test]
    fn record_text_cannot_drive_the_terminal() {
        let text = shown("a\nerror: b", "\u{1b}[2J\u{202e}", 1);
        assert!(text.contains("a\u{fffd}error: b") && text.contains("\u{fffd}[2J\u{fffd}"), "{text}");
    }
}
