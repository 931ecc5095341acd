//! What the detail view tells search engines, in the terms of schema.org. It is all taken from the rows, so that it
//! has nothing that a reader may not see.

use isbd_marc::codes::language_tag;
use isbd_marc::{Codes, RoleKind};

use super::{Context, Row, links, roles};
use crate::punctuation::Piece;
use crate::rules::{Caption, Form};
use crate::text::without_closing_stop;
use crate::{AreaKind, DetailFacts, Property, Script};

/// Each property is compared with all before it, and no search engine reads more.
const MOST_PROPERTIES: usize = 128;

/// The type for each type of material. Any other is a `CreativeWork`.
const TYPES: [(&str, &[&str]); 13] = [
    ("Book", &["book", "e-book"]),
    ("Article", &["article"]),
    ("Atlas", &["atlas"]),
    ("Collection", &["archive", "collection"]),
    ("Dataset", &["database"]),
    ("Manuscript", &["manuscript"]),
    ("Map", &["map", "manuscript-map"]),
    ("Movie", &["film", "video"]),
    ("MusicAlbum", &["music-recording"]),
    ("Periodical", &["newspaper", "serial"]),
    ("SheetMusic", &["score", "manuscript-score"]),
    ("VideoGame", &["game"]),
    ("WebSite", &["website"]),
];

pub(super) fn fill<'a>(context: &Context<'a>, rows: &[Row<'a>], out: &mut DetailFacts) {
    let material =
        context.reading.material_type().filter(|_| rows.iter().any(|row| row.name == Caption::Material));
    let known = TYPES.iter().find(|(_, materials)| material.is_some_and(|own| materials.contains(&own)));
    let schema_type = known.map_or("CreativeWork", |(name, _)| name);
    let properties = &mut out.properties;
    properties.clear();
    let mut add = |name: &'static str, thing: Option<&'static str>, value: &str| {
        let property = Property { name, thing, value: value.to_owned() };
        let is_single = matches!(name, "name" | "datePublished" | "dateCreated");
        let is_known = |known: &Property| *known == property || is_single && known.name == name;
        if !value.is_empty() && properties.len() < MOST_PROPERTIES && !properties.iter().any(is_known) {
            properties.push(property);
        }
    };
    for row in rows {
        let (pieces, is_original) = (&row.area.pieces[..], row.area.script == Script::Original);
        let text = || context.spell(pieces);
        match row.name {
            Caption::Title => {
                let title =
                    pieces.iter().take_while(|piece| piece.code != b'c').filter(|piece| piece.code != b'h');
                let title = without_closing_stop(context.spell(&context.list(title.copied())));
                add(
                    if is_original && context.sources.has_following { "alternateName" } else { "name" },
                    None,
                    title,
                );
            }
            _ if is_original && context.sources.has_following => {}
            Caption::Author
            | Caption::CorporateAuthor
            | Caption::MainName
            | Caption::AddedName
            | Caption::AddedBody => {
                let mut kinds = row.role_sources.iter().flat_map(|source| roles::kinds(context, source));
                let is_author = matches!(row.name, Caption::Author | Caption::CorporateAuthor)
                    || kinds.any(|kind| kind == RoleKind::Author);
                let thing = if row.area.is_personal_name { "Person" } else { "Organization" };
                add(if is_author { "author" } else { "contributor" }, Some(thing), text());
            }
            Caption::Publication | Caption::Date => {
                pieces
                    .iter()
                    .filter_map(links::publisher)
                    .for_each(|name| add("publisher", Some("Organization"), name));
                add("datePublished", None, year(context, pieces));
            }
            Caption::Production => add("dateCreated", None, year(context, pieces)),
            Caption::Edition if schema_type == "Book" => add("bookEdition", None, text()),
            Caption::Language => {
                let coded =
                    context.reading.languages(Codes::of(b"ad")).chain(context.reading.coded_language());
                let shown = coded
                    .filter(|code| pieces.iter().any(|it| it.text == context.labels.language_name(code)));
                shown.filter_map(language_tag).for_each(|tag| add("inLanguage", None, tag));
            }
            Caption::Subject => add("about", Some("Thing"), text()),
            Caption::Genre => add("genre", None, text()),
            Caption::Keywords => add("keywords", None, text()),
            _ if row.area.kind == AreaKind::Identifier => {
                for number in
                    pieces.iter().filter(|piece| piece.code == b'a' && piece.text.contains(char::is_numeric))
                {
                    let digits =
                        number.text.split([' ', '(']).next().unwrap_or_default().trim_end_matches('.');
                    match (number.step.form, schema_type) {
                        (Form::Isbn, "Book") => add("isbn", None, digits),
                        (Form::Issn, "Periodical") if number.tag == 22 => add("issn", None, digits),
                        _ => add(
                            "identifier",
                            None,
                            &format!("{}: {}", row.caption, without_closing_stop(number.text)),
                        ),
                    }
                }
            }
            _ => {}
        }
    }
    out.schema_type = schema_type;
}

/// The year of a date as transcribed. Of several, as in `1335 [1917]`, only 008 can say which it is.
fn year<'a>(context: &Context<'a>, pieces: &[Piece<'a>]) -> &'a str {
    let dates = pieces.iter().filter(|piece| piece.code == b'c');
    let mut years =
        dates.flat_map(|date| date.text.split(|c: char| !c.is_ascii_digit())).filter(|run| run.len() == 4);
    match context.reading.coded_years() {
        Some((coded, _)) => years.find(|year| *year == coded),
        None => years.next().filter(|first| years.all(|other| other == *first)),
    }
    .unwrap_or_default()
}
