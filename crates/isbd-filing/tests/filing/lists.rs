//! Published lists in filing order. Each must hold for titles, and for headings of any kind.

use isbd_filing::Order;

use crate::{Catalogue, TITLE};

#[track_caller]
fn holds(language: &str, list: &str) {
    Catalogue::new(language, Order::Title).orders(TITLE, list);
    for field in [TITLE, "100 0# $a", "110 2# $a", "130 0# $a"] {
        Catalogue::new(language, Order::Heading).orders(field, list);
    }
}

/// The Czech Language Institute's handbook (prirucka.ujc.cas.cz).
#[test]
fn czech_handbook() {
    holds(
        "cs",
        "a < b < c < č < d < e < f < g < h < ch < i < j < k < l < m < n < o < p < q < r < ř < s < š < \
         t < u < v < w < x < y < z < ž",
    );
    holds("cs", "shoda < schody < sídliště");
    holds("cs", "slovník jazykový < slovníkářství");
    holds("cs", "motýl noční < motýlek");
}

/// The same handbook, as quoted by the tests of the czech-sort library.
#[test]
fn czech_handbook_on_accents_case_and_digits() {
    holds("cs", "damašek < Damašek");
    holds("cs", "da capo < ďábel < dabing < ucho < úchop < uchopit");
    holds("cs", "kanon < kanón < kaňon < kánon");
    holds("cs", "ZZ < Z-2 < Ž < 3 < 3N < 3no < 5A < 8");
}

/// The Czech Wikipedia on alphabetical order, as quoted by the same tests.
#[test]
fn czech_wikipedia() {
    holds(
        "cs",
        "a < á < b < c < č < d < ď < e < é < ě < f < g < h < ch < i < í < j < k < l < m < n < ň < o < \
         ó < p < q < r < ř < s < š < t < ť < u < ú < ů < v < w < x < y < ý < z < ž",
    );
    holds("cs", "padá < sál < sála < sálá < säla < satira < si lehá < si nese < sílí < šála < šat < ta");
}

/// A run from the Czech collation test of the GNU C library.
#[test]
fn czech_words_in_pla() {
    holds(
        "cs",
        "plagiát < plachta < pláně < plánička < Plánička < plaňka < plankton < plášť < plat < plát < \
         platno < plátno < platnost",
    );
}

/// The Library of Congress's classification training, module 6.2.
#[test]
fn english_initials() {
    holds("en", "N.E.L.S.O.N. < Naggy");
}
