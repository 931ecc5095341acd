//! The page for cataloguers, and the files that it loads.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use askama::Template;
use axum::extract::State;
use axum::http::{HeaderMap, Uri, header};
use axum::response::IntoResponse;
use axum::routing::{MethodRouter, get};
use isbd::unstable::DEFAULT_PROFILE;

use crate::answer::{DOCUMENT_POLICY, HTML, JSON};
use crate::problem::{INTERNAL, Problem};
use crate::routes::{Service, Shared};

pub const CSS: &str = "text/css; charset=utf-8";
const SCRIPT: &str = "text/javascript; charset=utf-8";

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; frame-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; \
    require-trusted-types-for 'script'; trusted-types display";

/// A file of `templates/server` as it is.
macro_rules! verbatim {
    ($name:literal) => {
        include_str!(concat!("../templates/server/", $name))
    };
}

/// The page's words by language and key. Its script reads the same file to change the language in place.
static WORDS: LazyLock<HashMap<String, HashMap<String, String>>> =
    LazyLock::new(|| serde_json::from_str(verbatim!("words.json")).unwrap_or_default());

pub fn files() -> [(&'static str, MethodRouter<Arc<Service>>); 10] {
    [
        ("/page/page.css", file(CSS, verbatim!("page.css"))),
        ("/page/page.js", file(SCRIPT, verbatim!("page.js"))),
        ("/page/cards.js", file(SCRIPT, verbatim!("cards.js"))),
        ("/page/diagnostics.js", file(SCRIPT, verbatim!("diagnostics.js"))),
        ("/page/editor.js", file(SCRIPT, verbatim!("editor.js"))),
        ("/page/examples.js", file(SCRIPT, verbatim!("examples.js"))),
        ("/page/words.js", file(SCRIPT, verbatim!("words.js"))),
        ("/page/words.json", file(JSON, verbatim!("words.json"))),
        ("/page/icon.svg", file("image/svg+xml", verbatim!("icon.svg"))),
        // Cards need inline styles, which the page forbids, so they get a document with a policy of its own.
        ("/page/frame", file(HTML, verbatim!("frame.html"))),
    ]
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

#[derive(Template)]
#[template(path = "server/page.html")]
struct Page<'a> {
    language: &'a str,
    /// The profiles besides the default one.
    profiles: Vec<&'a str>,
}

impl Page<'_> {
    fn word(&self, key: &'static str) -> &'static str {
        WORDS.get(self.language).and_then(|words| words.get(key)).map_or(key, String::as_str)
    }
}

pub async fn page(
    State(service): Shared,
    uri: Uri,
    headers: HeaderMap,
) -> Result<impl IntoResponse, Problem> {
    let asked = uri.query().and_then(|query| query.split('&').find_map(|pair| pair.strip_prefix("lang=")));
    let accepted = headers.get(header::ACCEPT_LANGUAGE).and_then(|value| value.to_str().ok());
    // Browsers list their languages best first.
    let wishes = asked.into_iter().chain(accepted.unwrap_or_default().split(','));
    let mut codes = wishes.filter_map(|wish| wish.trim().split(['-', ';']).next());
    let page = Page {
        language: codes.find(|code| WORDS.contains_key(*code)).unwrap_or("en"),
        profiles: service.setup.profile_names().filter(|name| *name != DEFAULT_PROFILE).collect(),
    };
    let headers = [
        (header::CONTENT_TYPE, HTML),
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "no-referrer"),
        (header::VARY, "accept-language"),
    ];
    Ok((headers, page.render().map_err(|error| INTERNAL.because(error.to_string()))?))
}

#[cfg(test)]
mod tests {
    use super::WORDS;

    #[test]
    fn both_languages_have_every_word_of_the_page() {
        let used = verbatim!("page.html").split("word(\"").skip(1).filter_map(|rest| rest.split('"').next());
        let keys: Vec<&str> = used.chain(WORDS["en"].keys().map(String::as_str)).collect();
        for language in ["en", "cs"] {
            let missing: Vec<_> = keys.iter().filter(|key| !WORDS[language].contains_key(**key)).collect();
            assert!(missing.is_empty(), "{language} lacks {missing:?}");
        }
    }
}
