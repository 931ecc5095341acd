//! `isbd keys`.

use clap::Args;
use isbd::unstable::{Engine, Key, Options, Order};
use isbd_record::{Diagnostic, Record};

use crate::arguments::{Shared, one_of};
use crate::failure::{Exit, Failure};
use crate::output::Output;
use crate::run::{Job, Pieces, Run, Sink};

const EXAMPLES: &str = "\
Examples:
  isbd keys books.mrc --by heading --lang cs -o keys.tsv
  isbd keys books.mrc --sort call-number";

/// Print each record's id, filing form and sort key, separated by tabs
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// What the key files by [default: the order of --sort, else title]
    #[arg(long, value_name = "ORDER", value_parser = one_of::<Order>(Order::NAMES))]
    by: Option<Order>,

    #[command(flatten)]
    shared: Shared,
}

impl Arguments {
    pub fn run(self) -> Result<Exit, Failure> {
        let Arguments { by, shared } = self;
        let job = Keys {
            engine: shared.engine(Options::default())?,
            by: by.or(shared.sort).unwrap_or(Order::Title),
            sort: shared.sort,
            file_each: shared.out_dir.is_some(),
        };
        Run::new(&shared, &[]).process(job, "tsv", |protected| Output::open(shared.destination(), protected))
    }
}

struct Keys {
    engine: Engine,
    by: Order,
    sort: Option<Order>,
    file_each: bool,
}

impl Job for Keys {
    type Scratch = Key;
    type Buffer = String;

    fn for_run(&self, first: Record<'_>) -> Keys {
        Keys { engine: self.engine.for_run(first), ..*self }
    }

    fn make(
        &self,
        record: Record<'_>,
        ordinal: u64,
        key: &mut Key,
        pieces: &mut Pieces<String>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        self.engine.key(record, self.by, key, diagnostics);
        self.engine.key_line(record, ordinal, key, &mut pieces.buffer);
        match self.sort {
            None if self.file_each => pieces.end(isbd::unstable::id(record, ordinal).as_bytes()),
            None => pieces.end(&[]),
            Some(order) => {
                if order != self.by {
                    self.engine.further_key(record, order, key, diagnostics);
                }
                pieces.end(&key.bytes);
            }
        }
    }
}

impl Sink<Keys> for Output {
    fn put(&mut self, _: &Keys, line: &[u8]) -> Result<(), Failure> {
        self.write(line)
    }

    fn put_all(&mut self, _: &Keys, lines: &Pieces<String>) -> Result<(), Failure> {
        self.write(lines.buffer.as_bytes())?;
        self.flush()
    }

    fn finish(self, _: &Keys) -> Result<Option<String>, Failure> {
        Output::finish(self).map(|()| None)
    }
}
