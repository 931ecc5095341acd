//! `isbd completions` and `isbd manual`, both generated from the definitions that give `--help`.

use std::io::{self, Write};

use clap::{Args, Command};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::failure::{Exit, Failure};
use crate::output;

/// Print the script that completes commands and options in a shell
#[derive(Args)]
#[command(
    after_help = "Examples:\n  isbd completions bash > ~/.local/share/bash-completion/completions/isbd"
)]
pub struct Completions {
    /// The shell to write it for
    shell: Shell,
}

/// Print the manual page
#[derive(Args)]
#[command(after_help = "Examples:\n  isbd manual > ~/.local/share/man/man1/isbd.1")]
pub struct ManualPage {}

impl Completions {
    pub fn run(self) -> Result<Exit, Failure> {
        // Into memory first: the generator panics on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::command(), "isbd", &mut script);
        output::print(script)
    }
}

impl ManualPage {
    pub fn run(self) -> Result<Exit, Failure> {
        let mut page = Vec::new();
        write_page(&mut page).map_err(|error| Failure::writing("the manual page", error))?;
        output::print(page)
    }
}

/// One page for all the subcommands, so that one file installs it.
fn write_page(page: &mut Vec<u8>) -> io::Result<()> {
    let mut isbd = crate::command().disable_help_subcommand(true);
    isbd.build();
    let man = Man::new(isbd.clone());
    man.render_title(page)?;
    man.render_name_section(page)?;
    man.render_synopsis_section(page)?;
    write_examples(page, &isbd, ".SH")?;
    for command in isbd.get_subcommands() {
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        writeln!(page, ".SH ISBD {}\n{}.", command.get_name().to_uppercase(), literal(&about))?;
        let (man, mut sections) = (Man::new(command.clone()), Vec::new());
        man.render_synopsis_section(&mut sections)?;
        man.render_options_section(&mut sections)?;
        page.extend(String::from_utf8_lossy(&sections).replace("\n.SH ", "\n.SS ").bytes());
        write_examples(page, command, ".SS")?;
    }
    Ok(())
}

/// The text after the help, whose unindented lines are headings.
fn write_examples(page: &mut Vec<u8>, command: &Command, heading: &str) -> io::Result<()> {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    for line in text.lines().filter(|line| !line.is_empty()) {
        match line.strip_prefix("  ") {
            Some(line) => writeln!(page, "\\&{}\n.br", literal(line))?,
            None => writeln!(page, "{heading} {}", line.trim_end_matches(':').to_uppercase())?,
        }
    }
    Ok(())
}

/// Keeps roff from prettifying what the reader may paste into a shell.
fn literal(text: &str) -> String {
    text.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq").replace('~', "\\(ti")
}
