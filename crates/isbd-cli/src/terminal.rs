//! Diagnostics as a person reads them.

use std::io::Write;

use anstyle::{AnsiColor, Style};
use indicatif::HumanCount;
use isbd::{Diagnostic, Severity};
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

pub fn warn(cause: &str, remedy: &str) {
    print(&notice(Severity::Warning, cause, remedy));
}

pub fn severity(diagnostic: &Diagnostic) -> Severity {
    if diagnostic.is_error() { Severity::Error } else { Severity::Warning }
}

/// Place and cause on one line, then the input line if there is one.
pub fn occurrence(file: &str, diagnostic: &Diagnostic) -> String {
    let message = harmless(&format!("{file}{}{diagnostic}", if file.is_empty() { "" } else { ": " }));
    let (severity, line, column) = (severity(diagnostic), diagnostic.line(), diagnostic.column());
    let quoted = diagnostic.excerpt().map(|excerpt| quotation(excerpt, line, column, style(severity)));
    format!("{} {message} [{}]\n{}", label(severity), diagnostic.code(), quoted.unwrap_or_default())
}

/// A line of the input, with a caret under the column.
fn quotation(excerpt: &str, line: Option<u64>, column: Option<u64>, style: Style) -> String {
    let number = line.map(|line| line.to_string()).unwrap_or_default();
    let (before, after) = around(excerpt, column.unwrap_or(1));
    let (margin, indent) = (" ".repeat(number.len()), " ".repeat(before.width()));
    let caret = column.map(|_| format!("  {margin} | {indent}{style}^{style:#}\n"));
    format!("  {number} | {before}{after}\n{}", caret.unwrap_or_default())
}

pub fn advice(remedy: &str) -> String {
    let bold = Style::new().bold();
    format!("  {bold}remedy:{bold:#} {remedy}\n")
}

pub fn label(severity: Severity) -> String {
    let style = style(severity);
    format!("{style}{severity}:{style:#}")
}

fn style(severity: Severity) -> Style {
    if severity == Severity::Error { AnsiColor::Red } else { AnsiColor::Yellow }.on_default().bold()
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

    use super::*;

    #[test]
    fn the_caret_stands_under_the_column_after_wide_and_combining_characters() {
        assert_eq!(
            quotation("中e\u{301}\t$", Some(14), Some(5), Style::new()),
            "  14 | 中e\u{301} $\n     |     ^\n"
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
        let text = quotation("a\nerror: b\u{1b}[2J\u{202e}", None, None, Style::new());
        assert_eq!(text, "   | a\u{fffd}error: b\u{fffd}[2J\u{fffd}\n");
        // A file's name reaches the message as the record's text does.
        let error = isbd::Record::parse("").unwrap_err();
        assert!(occurrence("a\nerror: b", &error.diagnostics()[0]).contains("a\u{fffd}error: b"));
    }
}
