//! The inputs of a call, which stay in the script's memory.

use std::io::{self, Read};

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// Hands over one input after the other, a part at a time. WebAssembly never gives memory back, so a copy
    /// of a whole export would stay for as long as the program runs.
    pub type Feed;

    /// Turns to the next input, if there is one.
    #[wasm_bindgen(method, js_name = nextInput)]
    pub fn next_input(this: &Feed) -> bool;

    /// Copies the next bytes of the input, and says how many.
    #[wasm_bindgen(method)]
    fn fill(this: &Feed, buffer: &mut [u8]) -> usize;
}

impl Read for &Feed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(self.fill(buffer))
    }
}
