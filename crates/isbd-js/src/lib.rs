//! What the scripts in `package/` call. They alone are offered to programs.
#![cfg(feature = "display")]

mod feed;
#[cfg(feature = "print")]
mod page;

use std::{io, iter};

use isbd::unstable::{self, Input, Progress, Shell};
use wasm_bindgen::prelude::*;

use crate::feed::Feed;

/// The options of a call, as the script collects them.
#[wasm_bindgen]
#[derive(Default)]
pub struct Options {
    pairs: Vec<(String, String)>,
    profile: Option<Vec<u8>>,
    fonts: Vec<Vec<u8>>,
}

#[wasm_bindgen]
impl Options {
    /// Starts with none.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Options {
        Options::default()
    }

    /// Adds one by the name of the command's flag.
    pub fn parameter(&mut self, name: String, value: String) {
        self.pairs.push((name, value));
    }

    /// Sets the profile, in TOML.
    pub fn profile(&mut self, file: Vec<u8>) {
        self.profile = Some(file);
    }

    /// Adds a font.
    pub fn font(&mut self, file: Vec<u8>) {
        self.fonts.push(file);
    }
}

/// A product with its checked options.
#[wasm_bindgen]
pub struct Call(unstable::Call);

#[wasm_bindgen]
impl Call {
    /// Uses up the options, and throws if one is wrong.
    #[wasm_bindgen(constructor)]
    pub fn new(product: &str, options: Options) -> Result<Call, JsError> {
        let Options { pairs, profile, fonts } = options;
        Ok(Call(unstable::Call::new(Shell::JavaScript, product, pairs, profile.as_deref(), fonts)?))
    }

    /// Makes the product of all the inputs, and throws if that grows beyond `most_bytes`.
    pub fn run(&self, feed: &Feed, most_bytes: usize) -> Result<Outcome, JsError> {
        let (mut runner, mut buffer) = self.0.start(|progress: &Progress| match progress.size > most_bytes {
            true => Err(io::Error::other(format!(
                "it passes the {} MiB that JavaScript can hold at once; give fewer records at a time",
                most_bytes.div_ceil(1 << 20)
            ))),
            false => Ok(()),
        });
        runner.read(iter::from_fn(|| feed.next_input().then(|| Input::unnamed(feed))), &mut buffer)?;
        Ok(Outcome(self.0.finish(runner, buffer)?))
    }
}

/// What a call gave.
#[wasm_bindgen]
pub struct Outcome(unstable::Outcome);

#[wasm_bindgen]
impl Outcome {
    /// The diagnostics, as one JSON object a line.
    pub fn report(&self) -> String {
        self.0.report.clone()
    }

    /// Why the output is not to be used.
    pub fn refusal(&self) -> Option<String> {
        self.0.refusal.clone()
    }

    /// What was lost of the input.
    pub fn loss(&self) -> Option<String> {
        self.0.loss.clone()
    }

    /// Gives the output away.
    pub fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.0.output)
    }
}

/// The CSS for displays in HTML.
#[wasm_bindgen]
pub fn stylesheet() -> String {
    isbd::stylesheet().to_owned()
}
