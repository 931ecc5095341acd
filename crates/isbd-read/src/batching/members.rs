//! The members of an archive that are not records.

use isbd_record::Diagnostic;

use crate::faults;

/// The endings of files that were meant to hold records, so that it is an error if none is read.
const RECORD_ENDINGS: [&str; 10] = ["mrc", "marc", "marcxml", "mrk", "iso", "seq", "bz2", "xz", "zst", "7z"];

/// The name without its folders, in lower case.
fn file_name(path: &str) -> String {
    path.rsplit(['/', '\\']).next().unwrap_or(path).to_ascii_lowercase()
}

/// Whether this is a folder, or a file that a system put into the archive unasked.
pub(super) fn is_system_file(path: &str) -> bool {
    let name = file_name(path);
    matches!(&*name, "" | ".ds_store" | "thumbs.db" | "desktop.ini")
        || name.starts_with("._")
        || path.split('/').any(|folder| folder == "__MACOSX")
}

/// Why a member is not looked into. Notes on an export tend to quote fields, and would pass for a record.
pub(super) fn refusal(path: &str) -> Option<Diagnostic> {
    let name = file_name(path);
    let stem = name.strip_suffix(".txt").or(name.strip_suffix(".md")).unwrap_or(&name);
    matches!(stem, "readme" | "license" | "licence").then(|| {
        faults::SKIPPED_MEMBER.because("the member is skipped, since its name says that it is a note")
    })
}

/// Makes a warning of the error that a member is not MARC, since exports come with logs and lists.
pub(super) fn as_warning(path: &str, diagnostic: Diagnostic) -> Diagnostic {
    let is_meant =
        file_name(path).rsplit_once('.').is_some_and(|(_, ending)| RECORD_ENDINGS.contains(&ending));
    let is_lost = is_meant && diagnostic.fault != &faults::EMPTY_INPUT;
    if is_lost || !faults::says_no_marc(&diagnostic) {
        return diagnostic;
    }
    faults::SKIPPED_MEMBER
        .because(format!("{}; the member is skipped", diagnostic.cause.replacen("the input", "this", 1)))
}
