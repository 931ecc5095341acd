//! Reads the TOML of a profile, and gives each crate its tables.

use std::sync::LazyLock;

use isbd_describe::{DetailSettings, DisplaySettings, Links, SubjectSettings, nearest};
#[cfg(feature = "print")]
use isbd_print::{CardSettings, SpineLabelSettings, Stocks};
use isbd_record::Severity;
use serde::Deserialize;
use serde::de::IgnoredAny;
#[cfg(not(feature = "print"))]
use serde::de::{IgnoredAny as CardSettings, IgnoredAny as SpineLabelSettings, IgnoredAny as Stocks};
use toml::de::{DeTable, Deserializer};

use super::Profile;
use super::error::ProfileError;

/// The version of the format that this release reads and writes.
const VERSION: u32 = 1;

/// The default profile as commented TOML.
pub(super) static DEFAULTS: LazyLock<String> = LazyLock::new(|| {
    let opening = "# A profile for isbd. These are the defaults: keep what you change and delete the rest.";
    let tables = [
        &[isbd_describe::Settings::DEFAULTS, isbd_marc::CopySettings::DEFAULTS, isbd_filing::DEFAULTS][..],
        #[cfg(feature = "print")]
        &isbd_print::DEFAULTS,
        &[isbd_check::Settings::DEFAULTS],
        &["# Labels can be changed too. `isbd profile --labels en` prints those of one language.\n"],
    ];
    format!("{opening}\nversion = {VERSION}\n\n{}", tables.concat().join("\n"))
});

/// A build that cannot print passes over the tables of printing, so that one profile serves every build.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Tables {
    #[serde(rename = "version")]
    _version: Option<u32>,
    display: DisplaySettings,
    detail: DetailSettings,
    links: Links,
    subjects: SubjectSettings,
    /// Read apart, because its keys are open.
    #[serde(rename = "labels")]
    _labels: Option<IgnoredAny>,
    copies: isbd_marc::CopySettings,
    filing: isbd_filing::Settings,
    cards: CardSettings,
    spine_labels: SpineLabelSettings,
    check: isbd_check::Settings,
    stock: Stocks,
}

pub(super) fn read(bytes: &[u8]) -> Result<Profile, ProfileError> {
    let not_utf8 = |error: std::str::Utf8Error| {
        ProfileError::at(
            bytes,
            error.valid_up_to(),
            "the text is not UTF-8: save the profile as UTF-8".to_owned(),
        )
    };
    let wide = crate::reader::utf_16(bytes);
    let text = wide.as_deref().map_or_else(|| str::from_utf8(bytes).map_err(not_utf8), Ok)?;
    let text = text.trim_start_matches('\u{feff}');
    let refuse = |error: toml::de::Error| ProfileError::from_toml(text, &error);
    let document = DeTable::parse(text).map_err(refuse)?;
    let root = document.get_ref();
    if let Some(version) = root.get("version")
        && version.get_ref().as_integer().is_some_and(|number| number.as_str() != VERSION.to_string())
    {
        let cause = format!("this release reads profiles of version {VERSION} only");
        return Err(ProfileError::at(text, version.span().start, cause));
    }
    let tables = Tables::deserialize(Deserializer::from(document.clone())).map_err(refuse)?;
    #[cfg(feature = "print")]
    if let Err((key, cause)) = tables.cards.check() {
        let cards = root.get("cards");
        let value = cards.and_then(|cards| cards.get_ref().get(key)).or(cards);
        let offset = value.map_or(0, |value| value.span().start);
        return Err(ProfileError::at(text, offset, format!("`{key}`: {cause}")));
    }
    let mut describe =
        isbd_describe::Settings::new(tables.display, tables.detail, tables.links, tables.subjects);
    if let Some(labels) = root.get("labels") {
        describe = describe.with_labels(labels).map_err(|(at, cause)| ProfileError::at(text, at, cause))?;
    }
    verify_codes(&tables.check, text)?;
    Ok(Profile {
        marc: isbd_marc::Settings {
            copies: tables.copies,
            call_number: tables.filing.call_number.clone(),
            #[cfg(feature = "print")]
            accession: tables.cards.accession.clone(),
            ..describe.marc()
        },
        describe,
        filing: tables.filing,
        check: tables.check,
        #[cfg(feature = "print")]
        cards: tables.cards,
        #[cfg(feature = "print")]
        spine_labels: tables.spine_labels,
        #[cfg(feature = "print")]
        stocks: tables.stock,
    })
}

/// A profile can turn off any rule of the checker, and any warning of the readers.
fn verify_codes(settings: &isbd_check::Settings, text: &str) -> Result<(), ProfileError> {
    let warnings = isbd_read::faults::ALL.iter().filter(|fault| fault.severity == Severity::Warning);
    let known = isbd_check::RULES.iter().map(|rule| rule.code).chain(warnings.map(|fault| fault.code));
    let unknown = settings.off.iter().find(|code| known.clone().all(|known| known != code.get_ref()));
    let Some((code, span)) = unknown.map(|code| (code.get_ref(), code.span())) else { return Ok(()) };
    let hint = nearest(code, known).map(|meant| format!(": did you mean `{meant}`?")).unwrap_or_default();
    let cause =
        format!("`{}` is not the code of a finding that can be turned off{hint}", code.escape_debug());
    Err(ProfileError::at(text, span.start, cause))
}
