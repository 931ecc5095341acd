//! Where IFLA's text has another rule than MARC 21 libraries do.

use super::identifiers::{TERMS, publishers};
use super::labelled::{ACQUISITION, FINGERPRINT, GRAPHICS, INCIPIT, INCIPIT_ORDER};
use super::notes::{ADDRESS, LINKING, ORIGINAL, linking, note};
use super::step::before;
use super::{Caption, Indicator::*, Nature, Rule, Section, Step};
use crate::punctuation::Mark::*;

/// An ISBN is an area, and the areas within a note are parted by a stop.
const ISBN_AS_AREA: &[Step] = &[before("z", Stop).isbn()];

pub(crate) const RULES: &[Rule] = &[
    note(&[352], "Digital graphics").steps(&[GRAPHICS]).caption(Caption::File),
    note(&[534], "Original version").steps(&[ISBN_AS_AREA, ORIGINAL]).caption(Caption::Original),
    note(&[556, 581], "Documentation, publications").steps(&[ISBN_AS_AREA]),
    linking(&[762], "Subseries").joined(),
    linking(&[765, 767, 770, 772, 775, 776, 777, 786, 787, 788], "Linking entry")
        .steps(&[ISBN_AS_AREA, LINKING]),
    Rule::new(&[37], "Terms of availability", Section::Identifier)
        .nature(Nature::Terms)
        .rank(1)
        .showing("cf")
        .steps(&[ACQUISITION])
        .caption(Caption::Availability),
    publishers("Label name and catalogue number")
        .only(First, "045")
        .leading("b")
        .steps(&[&[before("a", Space).after("b"), before("a", Comma)], TERMS]),
    publishers("Plate number")
        .only(First, "2")
        .rank(4)
        .leading("a")
        .steps(&[&[before("a", Comma), before("b", Semicolon).round()], TERMS]),
    Rule::new(&[26], "Fingerprint", Section::Identifier).rank(5).steps(&[FINGERPRINT]),
    Rule::new(&[31], "Musical incipit", Section::Identifier)
        .rank(5)
        .order(INCIPIT_ORDER)
        .steps(&[INCIPIT, ADDRESS])
        .omitting("s"),
];
