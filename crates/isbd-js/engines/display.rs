//! The engine of `index.js`, which has no fonts and no PDF writer.

pub use isbd_js::*;
