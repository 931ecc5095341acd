//! Options by name, and the job that they ask for. Every shell starts its jobs here.
//!
//! An option is a row of [`OPTIONS`]. [`Parameters`] holds the values of one call to that table, and `jobs` uses them.

mod jobs;
mod parameters;
mod setup;
mod table;

pub use self::parameters::Parameters;
pub use self::setup::Setup;
pub use self::table::OPTIONS;

/// A program that offers the products to its users.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shell {
    /// `isbd`.
    Command,
    /// `isbd serve`, and the page that it serves. It shows nothing private.
    Service,
    /// The Python package.
    Python,
    /// The JavaScript package, and the offline page.
    JavaScript,
}

/// What an option takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    /// True or false. Without a value it is true.
    Switch,
    /// One of these names.
    Choice(&'static [&'static str]),
    /// One of these names, or another usual spelling of it.
    LooseChoice(&'static [&'static str]),
    /// A whole number, not below this one.
    Number(usize),
    /// One character.
    Character,
    /// Any text.
    Text,
    /// A file, which each shell takes in its own way: by its path, by its contents or by a name given at start-up.
    File,
    /// Any number of files.
    Files,
}

/// The declaration of one option.
#[derive(Clone, Copy, Debug)]
pub struct OptionRow {
    /// The flag without its dashes, and the name of the parameter.
    pub name: &'static str,
    /// The short flag.
    pub short: Option<char>,
    /// What it takes.
    pub kind: ValueKind,
    /// What the help calls its value, if not by the option's name.
    pub value_name: Option<&'static str>,
    /// The value that holds unless one is given.
    pub default: Option<&'static str>,
    /// Whether it must be given.
    pub is_required: bool,
    /// An option that cannot be given with it.
    pub conflict: Option<&'static str>,
    /// One sentence, without its stop.
    pub help: &'static str,
    /// The heading that it stands under in the help.
    pub heading: Option<&'static str>,
    /// The products that take it. None is all of them.
    pub products: Option<&'static [&'static str]>,
    /// The shells that take it. None is all of them.
    pub shells: Option<&'static [Shell]>,
}

impl OptionRow {
    /// The options that a shell takes for a product.
    pub fn all_of(shell: Shell, product: &str) -> impl Iterator<Item = &'static OptionRow> {
        OPTIONS.iter().filter(move |row| {
            row.products.is_none_or(|products| products.contains(&product))
                && row.shells.is_none_or(|shells| shells.contains(&shell))
        })
    }
}
