//! The files that the served page loads. They are compiled in, so that the command is all one has to install.

use std::sync::Arc;

use axum::http::header;
use axum::routing::{MethodRouter, get};

use crate::answer::{DOCUMENT_POLICY, HTML};
use crate::routes::Service;

pub const CSS: &str = "text/css; charset=utf-8";
const SCRIPT: &str = "text/javascript; charset=utf-8";

/// Files of `page/scripts`, each with its route.
macro_rules! scripts {
    ($($name:literal)*) => {
        &[$((
            concat!("/page/scripts/", $name, ".js"),
            include_str!(concat!("../../page/scripts/", $name, ".js")),
        )),*]
    };
}

/// `offline.js` and `worker.js` belong to `isbd.html` alone.
pub(super) const SCRIPTS: &[(&str, &str)] = scripts! {
    "choice" "display" "dom" "drawer" "editor" "engine" "examples" "findings" "glyphs" "list" "news" "options"
    "page" "press" "search" "served" "settings" "source" "tabs" "words"
};

pub(super) const STYLES: &str = concat!(
    include_str!("../../page/styles/page.css"),
    include_str!("../../page/styles/editor.css"),
    include_str!("../../page/styles/list.css"),
    include_str!("../../page/styles/findings.css"),
    include_str!("../../page/styles/print.css"),
    include_str!("../../page/styles/display.css"),
);

/// In the order of the page's buttons.
pub(super) const WORDS: [(&str, &str); 4] = [
    ("cs", include_str!("../../page/words/cs.json")),
    ("sk", include_str!("../../page/words/sk.json")),
    ("de", include_str!("../../page/words/de.json")),
    ("en", include_str!("../../page/words/en.json")),
];

pub(super) const ICON: &str = include_str!("../../page/icon.svg");

/// Cards need inline styles, which the served page forbids, so they get a document with a policy of its own.
pub(super) const FRAME: &str = include_str!("../../page/frame.html");

pub fn routes() -> impl Iterator<Item = (&'static str, MethodRouter<Arc<Service>>)> {
    let scripts = SCRIPTS.iter().map(|&(path, text)| (path, file(SCRIPT, text)));
    scripts.chain([
        ("/page/styles.css", file(CSS, STYLES)),
        ("/page/icon.svg", file("image/svg+xml", ICON)),
        ("/page/frame", file(HTML, FRAME)),
    ])
}

pub fn file(media_type: &'static str, text: &'static str) -> MethodRouter<Arc<Service>> {
    let headers = [
        (header::CONTENT_TYPE, media_type),
        (header::CACHE_CONTROL, "no-cache"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CONTENT_SECURITY_POLICY, DOCUMENT_POLICY),
    ];
    get(async move || (headers, text))
}
