//! What the workers of `isbd.html` call. The package's own scripts do not offer it.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use isbd::unstable::Setup;
use isbd::unstable::page::{Answer, Request};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// Takes each step of progress, as JSON.
    pub type Listener;

    #[wasm_bindgen(method)]
    fn report(this: &Listener, step: &str);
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
    let answer = Setup::new(BTreeMap::new(), None).and_then(|setup| {
        Request::parse(request)?.answer(&setup, |headway| {
            headway.step.iter().for_each(|step| listener.report(&step.json()));
            ControlFlow::Continue(())
        })
    });
    answer.map(PageAnswer).map_err(|error| error.to_string())
}
