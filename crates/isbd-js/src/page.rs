//! What the workers of `isbd.html` call. The package's own scripts do not offer it.

use isbd::Profile;
use isbd::unstable::{Setup, Shell};
use isbd_page::{Answer, Request};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// Takes each state of the progress bar, as JSON.
    pub type Listener;

    #[wasm_bindgen(method)]
    fn report(this: &Listener, line: &str);
}

impl isbd_page::Listener for Listener {
    fn show(&self, line: String) {
        self.report(&line);
    }
}

/// The engine's answer to a question of the page.
#[wasm_bindgen]
pub struct PageAnswer(Answer);

#[wasm_bindgen]
impl PageAnswer {
    /// The answer as JSON.
    pub fn json(&self) -> String {
        self.0.json.clone()
    }

    /// Gives the document away, and with it all the answer's memory.
    #[wasm_bindgen(js_name = intoFile)]
    pub fn into_file(self) -> Vec<u8> {
        self.0.file
    }
}

/// Answers a request of the page, or throws the reason for a refusal as a string.
#[wasm_bindgen(js_name = askPage)]
pub fn ask_page(request: &[u8], listener: &Listener) -> Result<PageAnswer, String> {
    let setup = Setup::new(Shell::JavaScript, Profile::default());
    let answer = Request::parse(request).and_then(|request| request.answer(&setup, listener));
    answer.map(PageAnswer).map_err(|error| error.to_string())
}
