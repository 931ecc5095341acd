use super::*;

/// Three pages of 100 points square. The first has links to the third and to one that never comes.
fn file() -> String {
    let side = 100.0 * MILLIMETRES_PER_POINT;
    let to = |page| Destination { page, top: side / 4.0 };
    let area = Rectangle { left: 0.0, top: 0.0, width: side / 2.0, height: side / 10.0 };
    let mut bytes = Vec::new();
    let mut pdf = Pdf::new([side; 2], &Fonts::embedded(), "en", "Links", &mut bytes);
    let links = vec![Link { area, to: to(2) }, Link { area, to: to(9) }];
    for page in [Page { links, ..Page::default() }, Page::default(), Page::default()] {
        pdf.page(&page, &mut bytes);
    }
    for (depth, title, page) in [(0, "Entries", 0), (1, "A", 0), (1, "B", 1), (0, "Index", 2)] {
        pdf.bookmark(depth, title, to(page));
    }
    pdf.finish(&mut bytes);
    bytes.iter().map(|&byte| char::from(byte & 0x7F)).collect()
}

/// The number and the text of the first object that has `part`.
fn object<'a>(pdf: &'a str, part: &str) -> (&'a str, &'a str) {
    let object = pdf.split("endobj").find(|object| object.contains(part)).unwrap();
    object.trim_start().split_once(" 0 obj").unwrap()
}

#[test]
fn the_index_points_at_every_object() {
    let pdf = file();
    let index: usize = pdf.lines().nth_back(1).unwrap().parse().unwrap();
    let rows: Vec<&str> = pdf[index..].lines().skip(3).take_while(|&row| row != "trailer").collect();
    assert!(pdf[index..].starts_with(&format!("xref\n0 {}\n", rows.len() + 1)));
    for (number, row) in (1..).zip(rows) {
        assert!(pdf[row[..10].parse().unwrap()..].starts_with(&format!("{number} 0 obj")));
    }
}

#[test]
fn a_link_leads_to_a_page_that_was_written_after_it() {
    let pdf = file();
    let third = object(&pdf, "/Kids[").1.split(" 0 R").nth(3).unwrap().trim();
    let (_, link) = object(&pdf, "/Link");
    assert!(link.contains("/Rect[0 90 50 100]"), "{link}");
    assert!(link.contains(&format!("/Dest[{third} 0 R/XYZ 0 75 ")), "{link}");
}

#[test]
fn bookmarks_nest_by_their_depth() {
    let pdf = file();
    let [entries, a, b, index] = ["(Entries)", "(A)", "(B)", "(Index)"].map(|title| object(&pdf, title));
    let refers =
        |from: (&str, &str), key: &str, to: (&str, &str)| from.1.contains(&format!("/{key} {} 0 R", to.0));
    assert!(refers(entries, "First", a) && refers(entries, "Last", b) && refers(entries, "Next", index));
    assert!(refers(a, "Next", b) && refers(b, "Prev", a) && refers(b, "Parent", entries));
    assert!(refers(index, "Parent", object(&pdf, "/Type/Outlines")));
}
