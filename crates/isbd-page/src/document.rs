//! The page's HTML, in both its forms.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use askama::Template;
use base64::prelude::{BASE64_STANDARD, Engine};
use isbd::unstable::Setup;

use crate::files::{self, FRAME, ICON, STYLES};

/// The content security policy of the served page.
pub const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; frame-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; \
    require-trusted-types-for 'script'; trusted-types display";

/// The page's words by language and key.
static WORDS: LazyLock<BTreeMap<&str, BTreeMap<String, String>>> = LazyLock::new(|| {
    files::WORDS.map(|(code, file)| (code, serde_json::from_str(file).unwrap_or_default())).into()
});

/// What `isbd.html` holds in place of the files that the served page loads.
#[derive(Debug, serde::Deserialize)]
pub struct Bundle {
    /// The content security policy, which names the script by its hash.
    policy: String,
    script: String,
    /// The script of the workers, with the engine.
    worker: String,
    /// Those of the engine, its fonts and its data, which must go with every copy.
    licences: String,
}

impl Bundle {
    /// The page as one file. It opens in English, and its script turns to the browser's language.
    pub fn page(&self) -> askama::Result<String> {
        Document { language: "en", profiles: Vec::new(), bundle: Some(self) }.render()
    }
}

#[derive(Template)]
#[template(path = "page/page.html")]
struct Document<'a> {
    language: &'static str,
    /// The service's profiles besides the default one.
    profiles: Vec<&'a str>,
    bundle: Option<&'a Bundle>,
}

impl Document<'_> {
    fn word(&self, key: &'static str) -> &'static str {
        word(self.language, key)
    }

    /// Each language's code, and its name for itself.
    fn languages(&self) -> [(&'static str, &'static str); files::WORDS.len()] {
        files::WORDS.map(|(code, _)| (code, word(code, "language-name")))
    }

    /// The words of all languages, as JSON that cannot end its element. The script changes language in place.
    fn all_words(&self) -> String {
        serde_json::to_string(&*WORDS).unwrap_or_default().replace('<', "\\u003c")
    }

    fn icon(&self) -> String {
        match self.bundle {
            Some(_) => format!("data:image/svg+xml;base64,{}", BASE64_STANDARD.encode(ICON)),
            None => "page/icon.svg".to_owned(),
        }
    }
}

fn word(language: &str, key: &'static str) -> &'static str {
    WORDS.get(language).and_then(|words| words.get(key)).map_or(key, String::as_str)
}

/// The first of some language tags, such as `cs-CZ;q=0.9` or `en_GB`, that the page has words for.
fn best_language<'a>(wishes: impl Iterator<Item = &'a str>) -> &'static str {
    let codes = wishes.filter_map(|wish| wish.trim().split(['-', '_', ';']).next());
    let mut known = codes.filter_map(|code| WORDS.keys().find(|known| known.eq_ignore_ascii_case(code)));
    known.next().unwrap_or(&"en")
}

/// The page that a service serves, in the first of these languages that it has.
pub fn served<'a>(languages: impl Iterator<Item = &'a str>, setup: &Setup) -> askama::Result<String> {
    let profiles = setup.profile_names().filter(|name| *name != Setup::DEFAULT_PROFILE).collect();
    Document { language: best_language(languages), profiles, bundle: None }.render()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn every_language_has_the_same_words_with_the_same_places() {
        let outline = |language: &str| -> Vec<(&String, BTreeSet<&str>)> {
            let places =
                |text: &'static str| text.split('{').skip(1).filter_map(|rest| rest.split('}').next());
            WORDS[language].iter().map(|(key, text)| (key, places(text).collect())).collect()
        };
        for language in ["cs", "de", "sk"] {
            assert_eq!(outline(language), outline("en"), "{language}");
        }
    }

    #[test]
    fn the_template_and_the_scripts_name_only_words_that_exist() {
        let page = Document { language: "en", profiles: Vec::new(), bundle: None }.render().unwrap();
        let of_page = page.split("data-word").skip(1).filter_map(|rest| rest.split('"').nth(1));
        let scripts = files::SCRIPTS.iter().flat_map(|(_, script)| script.split("word(\"").skip(1));
        let keys: Vec<&str> = of_page.chain(scripts.filter_map(|rest| rest.split('"').next())).collect();
        let unknown: Vec<_> = keys.iter().filter(|key| !WORDS["en"].contains_key(**key)).collect();
        assert!(keys.len() > 100 && unknown.is_empty(), "{unknown:?}");
    }

    #[test]
    fn a_language_may_come_with_a_region_in_either_spelling() {
        for (wishes, best) in [("cs-CZ", "cs"), ("en_GB,cs", "en"), ("pl, DE-at;q=0.8", "de"), ("pl", "en")] {
            assert_eq!(best_language(wishes.split(',')), best, "{wishes}");
        }
    }
}
