//! What holds for any record on any card that a profile allows.

use isbd_typeset::{Line, Span, WebFonts};
use proptest::prelude::*;

use super::*;

/// In millimetres.
const ROUNDING: f32 = 0.01;

fn ordinary_word() -> impl Strategy<Value = String> {
    prop_oneof![
        8 => "[A-Za-zěščřžůЖя]{2,10}( [:;/=+–]|[.,])?",
        1 => "[ksvz] [a-z]{3,8}",
        1 => "[1-9][0-9] cm",
        1 => "ISSN [0-9]{4}-[0-9]{4}",
    ]
}

fn any_word() -> impl Strategy<Value = String> {
    prop_oneof![
        20 => ordinary_word(),
        1 => "https://example\\.org/[a-z0-9/._%-]{5,250}",
        1 => "[W.]{30,150}",
        2 => "[א-ת]{1,8}|[ا-غ]{1,8}|[一-丟。]{1,40}",
        2 => "[a(\\[\\])\u{301}\u{323}\u{FE20}\u{FE21}\u{A0}\u{200D}\u{200F}\u{202B}\u{202C}\u{2067}\u{2069}♭]{1,6}",
        1 => "[^$\n\r]{1,5}",
    ]
}

fn record(word: impl Strategy<Value = String> + 'static) -> impl Strategy<Value = String> {
    let word = word.boxed();
    let field = |start: &'static str, words: usize, times: std::ops::Range<usize>| {
        let length = prop_oneof![4 => 1..6_usize, 1 => 1..words];
        let word = word.clone();
        let text = length.prop_flat_map(move |length| prop::collection::vec(word.clone(), length));
        prop::collection::vec(text.prop_map(move |words| format!("{start}{}\n", words.join(" "))), times)
    };
    let fields = vec![
        field("050 00$aQA", 12, 0..2),
        field("100 1#$a", 200, 0..2),
        field("240 10$a", 20, 0..2),
        field("245 10$aTitle ", 200, 1..2),
        field("260 ##$aPraha$c", 10, 0..2),
        field("300 ##$a", 20, 0..2),
        field("500 ##$a", 400, 0..4),
        field("650 #0$a", 200, 0..3),
        field("700 1#$a", 20, 0..3),
    ];
    fields.prop_map(|fields| fields.concat().concat())
}

fn profile() -> impl Strategy<Value = Profile> {
    let measurements = (60..160, 35..110, 0..9, 8..16, 6..15, 10..18, 1..4, prop::bool::ANY);
    let chosen = measurements.prop_filter_map("no card fits", |(width, height, margin, foot, size, spacing, most, left)| {
        let (spacing, side) = (spacing as f32 / 10.0, if left { "left" } else { "right" });
        let table = format!(
            "[cards]\nwidth = {width}\nheight = {height}\nmargin = {margin}\nfoot = {foot}\ntype-size = {size}\n\
             line-spacing = {spacing:.1}\nadded-entry-cards = {most}\ncall-number-side = '{side}'"
        );
        Profile::parse(&table).ok()
    });
    prop_oneof![Just(Profile::default()), chosen]
}

fn language() -> impl Strategy<Value = &'static str> {
    prop::sample::select(&["cs", "en"][..])
}

fn lines(entry: &UnitGroup) -> impl Iterator<Item = &Line> {
    entry.units.iter().flat_map(|card| &card.lines)
}

/// The letters, digits and ASCII marks that have glyphs on the cards, in capitals.
fn printed(entry: &UnitGroup) -> String {
    let mut fonts = WebFonts::new(&Fonts::embedded());
    let spans = lines(entry).flat_map(|line| fonts.spans(&line.shaped));
    spans.map(|span| if let Span::Text { text, .. } = span { visible(text) } else { String::new() }).collect()
}

fn visible(text: &str) -> String {
    text.to_uppercase().chars().filter(|one| one.is_alphanumeric() || one.is_ascii_graphic()).collect()
}

/// All that the main entry must say, in order.
fn wording(description: &Description) -> Vec<&str> {
    let tracings = description.access_points().filter_map(|point| point.tracing());
    description.paragraphs().map(|paragraph| paragraph.text()).chain(tracings).collect()
}

fn is_within(part: &str, whole: &str) -> bool {
    let mut whole = whole.chars();
    part.chars().all(|wanted| whole.any(|found| found == wanted))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn nothing_is_dropped(fields in record(any_word()), profile in profile(), language in language()) {
        let description = describe(&fields, &profile, language);
        let (entries, _) = compose(&description, &profile, CardSet::Full);
        let main = printed(&entries[0]);
        prop_assert!(is_within(&visible(&wording(&description).concat()), &main));
        prop_assert!(is_within(&visible(&description.card().call_number.concat()), &main));

        let traced: Vec<_> = description.access_points().filter(|point| point.tracing().is_some()).collect();
        prop_assert_eq!(entries.len(), 1 + traced.len());
        for (entry, point) in entries[1..].iter().zip(traced) {
            prop_assert!(is_within(&visible(point.heading()), &printed(entry)));
        }
    }

    #[test]
    fn every_word_is_whole_on_its_cards(fields in record(ordinary_word()), language in language()) {
        let profile = Profile::default();
        let description = describe(&fields, &profile, language);
        let (entries, _) = compose(&description, &profile, CardSet::Main);
        let mut printed = lines(&entries[0]).flat_map(|line| line.shaped.text.split(' ')).map(str::to_uppercase);
        for word in wording(&description).into_iter().flat_map(str::split_whitespace).map(str::to_uppercase) {
            // A note that another runs on from gains a stop.
            prop_assert!(printed.any(|found| found == word || found.strip_suffix('.') == Some(&word)), "{word} is missing or out of order");
        }
    }

    #[test]
    fn every_line_is_in_its_box_and_clear_of_the_others(
        fields in record(any_word()), profile in profile(), language in language(),
    ) {
        let (entries, _) = compose(&describe(&fields, &profile, language), &profile, CardSet::Full);
        let settings = &profile.cards;
        let room = [settings.margin, settings.margin, settings.width - settings.margin, settings.height - settings.foot];
        for card in entries.iter().flat_map(|entry| &entry.units) {
            let mut boxes: Vec<[f32; 4]> = Vec::new();
            for Line { left, baseline, shaped } in &card.lines {
                let [left, top] = [*left, baseline - 0.8 * shaped.size].map(|edge| edge + ROUNDING);
                let [right, foot] = [left + shaped.width(), top + shaped.size].map(|edge| edge - 2.0 * ROUNDING);
                prop_assert!(room[0] <= left && room[1] <= top && right <= room[2] && foot <= room[3], "{:?}", shaped.text);
                let overlaps = |other: &[f32; 4]| left < other[2] && other[0] < right && top < other[3] && other[1] < foot;
                prop_assert!(!boxes.iter().any(overlaps), "{:?}", shaped.text);
                prop_assert!(shaped.size / isbd_typeset::MILLIMETRES_PER_POINT > (0.9 * settings.type_size).min(8.0) - ROUNDING);
                boxes.push([left, top, right, foot]);
            }
        }
    }

    #[test]
    fn lines_break_as_a_typesetter_would(fields in record(ordinary_word()), language in language()) {
        let profile = Profile::default();
        // A call number is broken by rules of its own.
        let fields: Vec<&str> = fields.lines().filter(|field| !field.starts_with("050")).collect();
        let (entries, _) = compose(&describe(&fields.join("\n"), &profile, language), &profile, CardSet::Main);
        for text in lines(&entries[0]).map(|line| line.shaped.text.as_str()) {
            prop_assert!(!text.starts_with([':', ';', '/', '=', '+', '–', '.', ',']), "{text}");
            prop_assert!(![" k", " s", " v", " z"].iter().any(|end| text.ends_with(end)), "{text}");
        }
    }

    #[test]
    fn an_entry_survives_as_bytes(fields in record(any_word())) {
        let profile = Profile::default();
        let mut entry = compose(&describe(&fields, &profile, "en"), &profile, CardSet::Main).0.remove(0);
        entry.set_key(b"key");
        let mut bytes = vec![7];
        crate::Sortable::write_bytes(&entry, &mut bytes);
        prop_assert_eq!(crate::Sortable::from_bytes(&bytes[1..]), Some(entry));
    }
}
