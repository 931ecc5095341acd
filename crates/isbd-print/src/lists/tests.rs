//! What holds on the pages of any list.

use std::sync::{Arc, Mutex};

use isbd_describe::{Describer, Description, Request};
use isbd_marc::Reading;
use isbd_record::{RecordBuf, Tag};
use isbd_typeset::{ASCENT, HanForms};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::book::{Placed, Places, Writer};
use super::strip::{Role, Target};
use super::*;
use crate::settings::{Profile, Stock};

/// For the rounding of lengths, in millimetres.
const SLACK: f32 = 0.01;

type Pages = Vec<Vec<Placed>>;

/// Keeps the pages in place of writing them.
#[derive(Clone, Default)]
struct Proofs(Arc<Mutex<Pages>>);

impl Writer for Proofs {
    fn page(&mut self, strips: &[Placed], _: &Places, _: &mut Vec<u8>) {
        self.0.lock().unwrap().push(strips.to_vec());
    }

    fn finish(self: Box<Self>, _: &Places, _: &mut Vec<u8>) {}
}

fn plan(title: &str, is_letter: bool) -> ListPlan {
    ListPlan {
        format: ListFormat::Pdf,
        paper: if is_letter { Stock::LETTER } else { Stock::A4 },
        fonts: Fonts::embedded(),
        language: "cs".into(),
        words: isbd_describe::Settings::default().list_words("cs"),
        title: title.into(),
        subtitle: title.into(),
    }
}

fn citation([name, title, note, call_number]: &[String; 4]) -> Citation {
    let mut record = RecordBuf::default();
    for (tag, text) in [(99, call_number), (100, name), (245, title), (500, note), (650, title)] {
        record.start_field(Tag::new(tag), *b"10");
        record.start_subfield(b'a');
        record.push_text(text);
    }
    let (profile, mut description) = (Profile::default(), Description::default());
    let reading = Reading::new(record.as_record(), &profile.marc);
    Describer::new(&Default::default(), None).unwrap().describe(&reading, 1, Request::LIST, &mut description);
    Citation::of(&description, Lead::Heading, HanForms::default()).unwrap()
}

/// Mostly a few words, and now and then this many.
fn text(most: usize) -> impl Strategy<Value = String> {
    let long = "W".repeat(70);
    let words =
        ["Řeka", "the", "of", "mills,", "1990-", "a/b", "Река", "נהר", "(water)", "2025/000123456", &long];
    let words = select(words.map(String::from).to_vec());
    prop_oneof![9 => vec(words.clone(), 1..6), 1 => vec(words, 1..most)].prop_map(|words| words.join(" "))
}

/// Each line lies within its strip, each strip within the margins, and nothing on top of anything else.
fn assert_boxes_hold(pages: &Pages, [width, height]: [f32; 2]) {
    let overlap = |one: [f32; 4], other: [f32; 4]| {
        (0..2).all(|axis| one[axis] + SLACK < other[axis + 2] && other[axis] + SLACK < one[axis + 2])
    };
    for page in pages {
        let mut taken: Vec<[f32; 4]> = Vec::new();
        for Placed { corner: [left, top], strip, .. } in page {
            let margin = if strip.role == Role::Margin { 10.0 } else { 20.0 } - SLACK;
            assert!(*left >= 20.0 && left + strip.width <= width - 20.0 + SLACK);
            assert!(*top >= margin && top + strip.height <= height - margin, "{top} + {}", strip.height);
            for line in &strip.lines {
                let (text, right) = (&line.slug.text, line.left + line.slug.width());
                let head = line.baseline - line.slug.size * ASCENT;
                assert!(line.left >= -SLACK && right <= strip.width + SLACK, "{text}");
                assert!(head >= 0.0 && head + line.slug.size <= strip.height, "{text}");
                let area = [left + line.left, top + head, left + right, top + head + line.slug.size];
                assert!(!taken.iter().any(|other| overlap(area, *other)), "{text}");
                taken.push(area);
            }
        }
    }
}

/// Below each heading and each entry's first line, what belongs to it follows in the same column.
fn assert_nothing_is_stranded(pages: &Pages) {
    let strips =
        pages.iter().enumerate().flat_map(|(page, strips)| strips.iter().map(move |one| (page, one)));
    let strips: Vec<_> = strips.filter(|(_, placed)| placed.strip.role != Role::Margin).collect();
    for pair in strips.windows(2) {
        let [(page, one), (next_page, next)] = [pair[0], pair[1]];
        let is_heading = matches!(one.strip.role, Role::Heading(2..));
        let opens = one.strip.role == Role::Opening && next.strip.role == Role::Sequel;
        let is_below = page == next_page && one.corner[0] == next.corner[0] && one.corner[1] < next.corner[1];
        assert!(is_below || !(is_heading || opens), "{:?}", one.strip.lines[0].slug.text);
    }
}

fn letters<'a>(texts: impl IntoIterator<Item = &'a str>) -> String {
    texts.into_iter().flat_map(str::chars).filter(|one| one.is_alphanumeric()).collect()
}

fn texts(placed: &Placed) -> impl Iterator<Item = &str> {
    placed.strip.lines.iter().map(|line| line.slug.text.as_str())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_bibliography_keeps_its_boxes_its_headings_and_its_words(
        (title, is_letter) in (text(60), any::<bool>()),
        sections in vec((text(30), vec([text(40), text(40), text(300), text(8)], 1..6)), 1..14),
        indexes in vec(vec((any::<bool>(), text(40), prop_oneof![9 => 1..4usize, 1 => 1..900usize]), 1..20), 0..4),
    ) {
        let (plan, proofs) = (plan(&title, is_letter), Proofs::default());
        let mut book = Bibliography::new(&plan);
        book.columns.book.writer = Box::new(proofs.clone());
        let mut count = 0;
        for (name, entries) in &sections {
            book.section(name);
            entries.iter().for_each(|entry| count = book.entry(&citation(entry)));
        }
        let mut cited = Vec::new();
        for headings in &indexes {
            book.index(&title);
            for (has_initial, heading, citations) in headings {
                book.initial("Ch", *has_initial);
                let numbers: Vec<u32> = (1..=count).cycle().take(*citations).collect();
                book.cite(heading, &numbers);
                cited.extend(numbers.iter().map(|number| (number.to_string(), Target::Entry(*number))));
            }
        }
        let finished = book.finish(&mut Vec::new());

        let pages = proofs.0.lock().unwrap();
        prop_assert_eq!(finished.pages, Some(pages.len() as u64));
        assert_boxes_hold(&pages, plan.paper);
        assert_nothing_is_stranded(&pages);
        let body = || pages.iter().flatten().filter(|placed| placed.strip.role != Role::Margin);
        let printed = letters(body().flat_map(texts));
        let mut rest = printed.as_str();
        for (number, [name, title, note, _]) in (1..).zip(sections.iter().flat_map(|(_, entries)| entries)) {
            let entry = letters([&number.to_string(), name, title, note].map(String::as_str));
            rest = rest.split_once(&entry).unwrap().1;
        }
        let links = body().flat_map(|placed| placed.strip.references.iter().map(|link| {
            (placed.strip.lines[link.line].slug.text[link.part.clone()].to_owned(), link.to)
        }));
        prop_assert_eq!(links.filter(|(_, to)| matches!(to, Target::Entry(_))).collect::<Vec<_>>(), cited);
    }

    #[test]
    fn a_register_keeps_its_boxes_and_repeats_its_captions(
        (title, is_letter, is_staff) in (text(60), any::<bool>(), any::<bool>()),
        rows in vec((text(4), text(60), text(200)), 0..50),
        gaps in vec(text(4), 0..200),
    ) {
        let (plan, proofs) = (plan(&title, is_letter), Proofs::default());
        let mut table = register::Table::new(&plan, is_staff);
        table.book.writer = Box::new(proofs.clone());
        for (short, author, title) in rows.clone() {
            let [date, number, source, place, year, call_number, price] = [(); 7].map(|()| short.clone());
            table.add(&Accession { date, number, source, author, title, place, year, call_number, price });
        }
        let finished = table.finish(&Irregularities { gaps, duplicates: Vec::new(), unnumbered: 7 }, &mut Vec::new());

        let pages = proofs.0.lock().unwrap();
        prop_assert_eq!(finished.pages, Some(pages.len() as u64));
        assert_boxes_hold(&pages, [plan.paper[1], plan.paper[0]]);
        let count = |page: &[Placed], role| page.iter().filter(|placed| placed.strip.role == role).count();
        prop_assert_eq!(pages.iter().map(|page| count(page, Role::Row)).sum::<usize>(), rows.len());
        for (number, page) in (1..).zip(pages.iter()) {
            let has_table = count(page, Role::Row) > 0 || rows.is_empty() && number == 1;
            prop_assert_eq!(count(page, Role::Captions), usize::from(has_table));
            prop_assert_eq!(letters(texts(page.last().unwrap())), number.to_string());
        }
        let last = pages.iter().rfind(|page| count(page, Role::Captions) > 0).unwrap();
        let total = format!("Počet knihovních jednotek: {}", rows.len());
        for line in [total.as_str(), "Z toho bez přírůstkového čísla: 7"] {
            prop_assert!(last.iter().flat_map(texts).any(|text| text == line));
        }
    }
}
