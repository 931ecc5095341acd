//! The files that the served page loads. They are compiled in, so that the command is all one has to install.

/// Files of `web/scripts`, each with its route.
macro_rules! scripts {
    ($($name:literal)*) => {
        &[$((
            concat!("/page/scripts/", $name, ".js"),
            include_str!(concat!("../web/scripts/", $name, ".js")),
        )),*]
    };
}

/// `offline.js` and `worker.js` belong to `isbd.html` alone.
pub(crate) const SCRIPTS: &[(&str, &str)] = scripts! {
    "choice" "display" "dom" "editor" "engine" "events" "examples" "findings" "glyphs" "list" "options" "page"
    "preview" "printing" "search" "served" "settings" "source" "tabs" "words"
};

pub(crate) const STYLES: &str = concat!(
    include_str!("../web/styles/page.css"),
    include_str!("../web/styles/editor.css"),
    include_str!("../web/styles/list.css"),
    include_str!("../web/styles/findings.css"),
    include_str!("../web/styles/print.css"),
    include_str!("../web/styles/display.css"),
);

/// In the order of the page's buttons.
pub(crate) const WORDS: [(&str, &str); 4] = [
    ("cs", include_str!("../web/words/cs.json")),
    ("sk", include_str!("../web/words/sk.json")),
    ("de", include_str!("../web/words/de.json")),
    ("en", include_str!("../web/words/en.json")),
];

pub(crate) const ICON: &str = include_str!("../web/icon.svg");

/// Cards need inline styles, which the served page forbids, so they get a document with a policy of its own.
pub(crate) const FRAME: &str = include_str!("../web/frame.html");

/// The route, the media type and the text of each file.
pub fn files() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    let scripts = SCRIPTS.iter().map(|&(route, text)| (route, "text/javascript; charset=utf-8", text));
    scripts.chain([
        ("/page/styles.css", "text/css; charset=utf-8", STYLES),
        ("/page/icon.svg", "image/svg+xml", ICON),
        ("/page/frame", "text/html; charset=utf-8", FRAME),
    ])
}
