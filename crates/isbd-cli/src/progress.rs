//! The progress bar.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use isbd::unstable::Progress;

use crate::arguments::Paths;
use crate::output::{Identity, is_standard};
use crate::terminal::count;

/// A bar over the bytes of the input. It is hidden unless it has the terminal to itself.
pub fn bar(paths: &Paths) -> ProgressBar {
    if !io::stderr().is_terminal() || shares_the_screen(paths) {
        return ProgressBar::hidden();
    }
    let size = |path: &PathBuf| {
        let metadata = path.metadata().ok().filter(|metadata| metadata.is_file() && !is_standard(path));
        metadata.map(|metadata| metadata.len())
    };
    let bar = match paths.files.iter().map(size).sum() {
        Some(bytes) => ProgressBar::new(bytes).with_style(style(BAR)),
        None => ProgressBar::no_length().with_style(style("{spinner} {msg}, {elapsed}")),
    };
    bar.with_finish(ProgressFinish::AndClear)
}

/// Brings the bar up to date. After a sort it starts again, over the chunks that the sort gives back.
pub fn show(bar: &ProgressBar, progress: &Progress) {
    match progress.written {
        _ if bar.is_hidden() => {}
        None => bar.set_message(count(progress.records, "record")),
        Some((1, chunks)) => {
            bar.set_style(style(BAR));
            bar.set_message("writing in filing order");
            bar.set_length(chunks);
            bar.reset();
        }
        Some((written, _)) => bar.set_position(written),
    }
}

const BAR: &str = "{wide_bar} {percent:>3}%  {msg}, {eta} left";

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar())
}

/// Whether records are typed there, or results may appear there, be it through a pager.
fn shares_the_screen(paths: &Paths) -> bool {
    let is_typed = paths.files.iter().any(|path| is_standard(path)) && io::stdin().is_terminal();
    let is_printed = paths.out_dir.is_none() && is_standard(paths.destination());
    is_typed || (is_printed && Identity::of_stream(io::stdout()).is_none())
}
