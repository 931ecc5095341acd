//! Fills the page's template for `isbd.html`. `tools/offline-page.js` runs this, with the bundle as its input.

use std::error::Error;
use std::io::{self, Write};

fn main() -> Result<(), Box<dyn Error>> {
    let bundle: isbd_page::Bundle = serde_json::from_reader(io::stdin().lock())?;
    Ok(io::stdout().write_all(bundle.page()?.as_bytes())?)
}
