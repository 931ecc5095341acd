//! The engine of `print.js` and of the offline page.

pub use isbd_js::*;
