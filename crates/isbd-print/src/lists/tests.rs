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

use super::paginator::{PlacedRow, Places, Writer};
use super::row::{Role, Target};
use super::*;
use crate::settings::{Profile, Stock};

/// For the rounding of lengths, in millimetres.
const SLACK: f32 = 0.01;

type Pages = Vec<Vec<PlacedRow>>;

/// Keeps the pages in place of writing them.
#[derive(Clone, Default)]
struct KeptPages(Arc<Mutex<Pages>>);

impl Writer for KeptPages {
    fn page(&mut self, rows: &[PlacedRow], _: &Places, _: &mut Vec<u8>) {
        self.0.lock().unwrap().push(rows.to_vec());
    }

    fn finish(self: Box<Self>, _: &Places, _: &mut Vec<u8>) {}
}

fn paper() -> impl Strategy<Value = [f32; 2]> {
    select(vec![Stock::A4, Stock::LETTER, Stock::A5])
}

pub(super) fn plan(title: &str, paper: [f32; 2]) -> ListPlan {
    ListPlan {
        format: ListFormat::Pdf,
        paper,
        fonts: Fonts::embedded(),
        language: "cs".into(),
        words: isbd_describe::Settings::default().list_words("cs"),
        title: title.into(),
        subtitle: title.into(),
    }
}

pub(super) fn citation([name, title, note, call_number]: &[String; 4]) -> Citation {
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

/// Each line lies within its row, each row within the margins, and nothing on top of anything else.
fn assert_boxes_hold(pages: &Pages, [width, height]: [f32; 2]) {
    let overlap = |one: [f32; 4], other: [f32; 4]| {
        (0..2).all(|axis| one[axis] + SLACK < other[axis + 2] && other[axis] + SLACK < one[axis + 2])
    };
    for page in pages {
        let mut taken: Vec<[f32; 4]> = Vec::new();
        for PlacedRow { corner: [left, top], row, .. } in page {
            let margin = if row.role == Role::Margin { 10.0 } else { 20.0 } - SLACK;
            let side = if width.min(height) == Stock::A5[0] { 15.0 } else { 20.0 };
            assert!(*left >= side && left + row.width <= width - side + SLACK);
            assert!(*top >= margin && top + row.height <= height - margin, "{top} + {}", row.height);
            for line in &row.lines {
                let (text, right) = (&line.shaped.text, line.left + line.shaped.width());
                let head = line.baseline - line.shaped.size * ASCENT;
                assert!(line.left >= -SLACK && right <= row.width + SLACK, "{text}");
                assert!(head >= 0.0 && head + line.shaped.size <= row.height, "{text}");
                let area = [left + line.left, top + head, left + right, top + head + line.shaped.size];
                assert!(!taken.iter().any(|other| overlap(area, *other)), "{text}");
                taken.push(area);
            }
        }
    }
}

/// Below each heading and each entry's first line, what belongs to it follows in the same column.
fn assert_nothing_is_stranded(pages: &Pages) {
    let rows = pages.iter().enumerate().flat_map(|(page, rows)| rows.iter().map(move |one| (page, one)));
    let rows: Vec<_> = rows.filter(|(_, placed)| placed.row.role != Role::Margin).collect();
    for pair in rows.windows(2) {
        let [(page, one), (next_page, next)] = [pair[0], pair[1]];
        let is_heading = matches!(one.row.role, Role::Heading(2..));
        let opens = one.row.role == Role::FirstLine && next.row.role == Role::FurtherLine;
        let is_below = page == next_page && one.corner[0] == next.corner[0] && one.corner[1] < next.corner[1];
        assert!(is_below || !(is_heading || opens), "{:?}", one.row.lines[0].shaped.text);
    }
}

fn letters<'a>(texts: impl IntoIterator<Item = &'a str>) -> String {
    texts.into_iter().flat_map(str::chars).filter(|one| one.is_alphanumeric()).collect()
}

fn texts(placed: &PlacedRow) -> impl Iterator<Item = &str> {
    placed.row.lines.iter().map(|line| line.shaped.text.as_str())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_bibliography_keeps_its_boxes_its_headings_and_its_words(
        (title, paper) in (text(60), paper()),
        sections in vec((text(30), vec([text(40), text(40), text(300), text(8)], 1..6)), 1..14),
        indexes in vec(vec((any::<bool>(), text(40), prop_oneof![9 => 1..4usize, 1 => 1..900usize]), 1..20), 0..4),
    ) {
        let (plan, kept) = (plan(&title, paper), KeptPages::default());
        let mut list = Box::new(bibliography::Pages::new(&plan));
        list.columns.paginator.writer = Box::new(kept.clone());
        let mut count = 0;
        for (name, entries) in &sections {
            list.section(name);
            entries.iter().for_each(|entry| count = list.entry(&citation(entry)));
        }
        let mut cited = Vec::new();
        for headings in &indexes {
            list.index(&title);
            for (has_initial, heading, citations) in headings {
                list.initial("Ch", *has_initial);
                let numbers: Vec<u32> = (1..=count).cycle().take(*citations).collect();
                list.cite(heading, &numbers);
                cited.extend(numbers.iter().map(|number| (number.to_string(), Target::Entry(*number))));
            }
        }
        let finished = list.finish(&mut Vec::new());

        let pages = kept.0.lock().unwrap();
        prop_assert_eq!(finished.pages, Some(pages.len() as u64));
        assert_boxes_hold(&pages, plan.paper);
        assert_nothing_is_stranded(&pages);
        let body = || pages.iter().flatten().filter(|placed| placed.row.role != Role::Margin);
        let printed = letters(body().flat_map(texts));
        let mut rest = printed.as_str();
        for (number, [name, title, note, _]) in (1..).zip(sections.iter().flat_map(|(_, entries)| entries)) {
            let entry = letters([&number.to_string(), name, title, note].map(String::as_str));
            rest = rest.split_once(&entry).unwrap().1;
        }
        let links = body().flat_map(|placed| placed.row.references.iter().map(|link| {
            (placed.row.lines[link.line].shaped.text[link.part.clone()].to_owned(), link.to)
        }));
        prop_assert_eq!(links.filter(|(_, to)| matches!(to, Target::Entry(_))).collect::<Vec<_>>(), cited);
    }

    #[test]
    fn a_register_keeps_its_boxes_and_repeats_its_captions(
        (title, paper, is_staff) in (text(60), paper(), any::<bool>()),
        kind in select(vec![ListKind::Accessions, ListKind::Withdrawals]),
        rows in vec((text(4), text(60), text(200)), 1..50),
        gaps in vec(text(4), 0..200),
    ) {
        let (plan, kept) = (plan(&title, paper), KeptPages::default());
        let mut table = register::Table::new(&plan, RegisterPlan { kind, is_staff, has_statuses: is_staff, ..RegisterPlan::default() });
        table.paginator.writer = Box::new(kept.clone());
        for (short, author, title) in rows.clone() {
            let [date, number, source, place, year, call_number, price, status] = [(); 8].map(|()| short.clone());
            table.add(&Accession { date, number, source, author, title, place, year, call_number, price, status, ..Accession::default() });
        }
        let finished = table.finish(&Irregularities { gaps, duplicates: Vec::new(), unnumbered: 7 }, &mut Vec::new());

        let pages = kept.0.lock().unwrap();
        prop_assert_eq!(finished.pages, Some(pages.len() as u64));
        assert_boxes_hold(&pages, [plan.paper[1], plan.paper[0]]);
        let count = |page: &[PlacedRow], role| page.iter().filter(|placed| placed.row.role == role).count();
        prop_assert_eq!(pages.iter().map(|page| count(page, Role::TableRow)).sum::<usize>(), rows.len());
        for (number, page) in (1..).zip(pages.iter()) {
            let has_table = count(page, Role::TableRow) > 0 || number == 1;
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
