//! Files a call number as on the shelf.

mod classified;
mod local;
mod sudoc;
mod tokens;
mod udc;

use std::borrow::Cow;

use isbd_marc::{CallNumber, Scheme, Shelving};

use crate::alphabet::Alphabet;
use crate::fold::Code;
use crate::form;
use crate::key::{END, Key};

/// Each scheme has its own run of shelves, and this byte orders the runs.
fn run_of(scheme: Scheme) -> u8 {
    match scheme {
        Scheme::Dewey => 0x10,
        Scheme::Udc => 0x20,
        Scheme::Lc => 0x30,
        Scheme::Sudoc => 0x40,
        Scheme::Local => 0x50,
    }
}

pub(crate) fn write(call_number: &CallNumber, rules: Code, alphabet: &Alphabet, key: &mut Key) {
    match call_number.parts() {
        [only] => form::push(&mut key.form, only),
        _ => form::push(&mut key.form, &call_number.to_string()),
    }
    let Shelving { scheme, prefix, number, item, has_dewey_class } = call_number.shelving(rules == Code::Ala);
    key.bytes.push(run_of(scheme));
    if !prefix.is_empty() {
        local::fold(&prefix, &mut key.folded);
        key.end_letters(alphabet);
    }
    key.bytes.push(END);
    let whole = || if item.is_empty() { Cow::from(&number) } else { [&number[..], &item].join(" ").into() };
    match scheme {
        Scheme::Local if !has_dewey_class => local::fold(&whole(), &mut key.folded),
        Scheme::Lc | Scheme::Dewey | Scheme::Local => classified::fold(&whole(), &mut key.folded),
        Scheme::Sudoc => sudoc::fold(&whole(), &mut key.folded),
        Scheme::Udc => {
            udc::write(&number, alphabet, key);
            classified::fold_item(&item, &mut key.folded);
        }
    }
    match scheme {
        // These are the same in every country: ch is no letter in them.
        Scheme::Lc | Scheme::Sudoc => {
            key.folded.make_ascii_uppercase();
            key.end_verbatim();
        }
        Scheme::Dewey | Scheme::Udc | Scheme::Local => key.end_letters(alphabet),
    }
}
