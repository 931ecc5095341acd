//! What the shape of a call number tells: its scheme, and where its prefix ends.

use std::sync::LazyLock;

use super::{CallNumber, Scheme};

/// The classes of two and three letters in the Library of Congress's scheme and in the National Library of
/// Medicine's. `CD` is left out, because shelves have far more compact discs than books on diplomatics.
/// Law has too many classes to list: every `K` with one or two more letters is one. The list is in order.
const SUBCLASSES: &str = "AC AE AG AI AM AN AP AS AY AZ BC BD BF BH BJ BL BM BP BQ BR BS BT BV BX CB CC CE CJ CN \
    CR CS CT DA DAW DB DC DD DE DF DG DH DJ DJK DK DL DP DQ DR DS DT DU DX GA GB GC GE GF GN GR GT GV HA HB HC HD \
    HE HF HG HJ HM HN HQ HS HT HV HX JA JC JF JJ JK JL JN JQ JS JV JX JZ LA LB LC LD LE LF LG LH LJ LT ML MT NA \
    NB NC ND NE NK NX PA PB PC PD PE PF PG PH PJ PK PL PM PN PQ PR PS PT PZ QA QB QC QD QE QH QK QL QM QP QR QS \
    QT QU QV QW QX QY QZ RA RB RC RD RE RF RG RJ RK RL RM RS RT RV RX RZ SB SD SF SH SK TA TC TD TE TF TG TH TJ \
    TK TL TN TP TR TS TT TX UA UB UC UD UE UF UG UH VA VB VC VD VE VF VG VK VM WA WB WC WD WE WF WG WH WI WJ WK \
    WL WM WN WO WP WQ WR WS WT WU WV WW WX WY WZ ZA";

/// A call number taken apart for the shelf.
#[derive(Clone, Debug, PartialEq)]
pub struct Shelving {
    /// The scheme that the number follows.
    pub scheme: Scheme,
    /// What names a shelf of its own, such as `Ref` or `Oversize`.
    pub prefix: String,
    /// The rest, or the class alone where an item number is recorded apart.
    pub number: String,
    /// The item number, where it is recorded apart.
    pub item: String,
    /// Whether a [local](Scheme::Local) number is a word and a Dewey number, such as `J 595.7 COX`.
    /// It stands on one shelf with `J 595` and `J FIC`, whose shapes say nothing of Dewey.
    pub has_dewey_class: bool,
}

impl CallNumber {
    /// Takes the number apart. Where classes are the custom, as in English catalogues, `391.288` is
    /// Dewey in any field. Elsewhere it is a running number, unless the field is one for classes.
    pub fn shelving(&self, classes_are_custom: bool) -> Shelving {
        let item_at = self.item.unwrap_or(self.parts.len());
        let [mut prefix, mut number, item] =
            [0..self.prefixes, self.prefixes..item_at, item_at..self.parts.len()].map(|range| {
                match &self.parts[range] {
                    [] => String::new(),
                    [part] => part.clone(),
                    parts => parts.join(" "),
                }
            });
        let is_classed = self.is_classed || classes_are_custom;
        let whole = |number: &str| [number, &item].join(" ").trim_end().to_owned();
        let mut scheme = self.scheme.unwrap_or_else(|| by_shape(&whole(&number), is_classed));
        // Only before an LC class do the opening words of a number of a known scheme make a prefix.
        if self.scheme.is_some_and(|known| known != Scheme::Lc) {
            return Shelving { scheme, prefix, number, item, has_dewey_class: false };
        }

        let words = leading_words(&number);
        let is_open = self.scheme.is_none() && scheme == Scheme::Local;
        let is_lc_from = |at: &usize| by_shape(&whole(&number[*at..]), is_classed || !is_open) == Scheme::Lc;
        let class_at = words.iter().copied().find(is_lc_from);
        let has_dewey_class = self.scheme.is_none()
            && words
                .last()
                .is_some_and(|at| is_dewey_after(&number[..*at], &whole(&number[*at..]), is_classed));
        if has_dewey_class {
            scheme = Scheme::Local;
        } else if let Some(at) = class_at.filter(|_| is_open || scheme == Scheme::Lc) {
            prefix = [&prefix, number[..at].trim_end()].join(" ").trim_start().to_owned();
            number.drain(..at);
            scheme = Scheme::Lc;
        }
        Shelving { scheme, prefix, number, item, has_dewey_class }
    }
}

/// Where the text goes on after each of the words without digits that it opens with.
fn leading_words(text: &str) -> Vec<usize> {
    const MOST: usize = 4;
    let before_digits = &text[..text.find(|c: char| c.is_ascii_digit()).unwrap_or(0)];
    before_digits.match_indices(' ').map(|(at, _)| at + 1).take(MOST).collect()
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

fn is_subclass(letters: &str) -> bool {
    static SORTED: LazyLock<Vec<&str>> = LazyLock::new(|| SUBCLASSES.split(' ').collect());
    letters.len() > 1 && (letters.starts_with('K') || SORTED.binary_search(&letters).is_ok())
}

fn opens_with_cutter(text: &str) -> bool {
    matches!(text.as_bytes(), [b'A'..=b'Z', b'0'..=b'9', ..])
}

fn by_shape(number: &str, is_classed: bool) -> Scheme {
    let (letters, after_letters) =
        number.split_at(number.find(|c: char| !c.is_ascii_uppercase()).unwrap_or(number.len()));
    let (digits, rest) = split_digits(after_letters.trim_start());
    let has_cutter = opens_with_cutter(rest.trim_start_matches(|c: char| matches!(c, '0'..='9' | '.' | ' ')));
    let decimals = rest.strip_prefix('.').map_or("", |rest| split_digits(rest).0);
    // Without a Cutter number, `QA76` and `E184.5` are classes, but `CD304` and `K3725` are running numbers.
    let is_class = || match after_letters.starts_with(' ') {
        true => is_subclass(letters) && !letters.starts_with('K') && decimals.len() <= 4,
        false => is_subclass(letters) || rest.starts_with('.'),
    };
    match (letters.len(), digits.len()) {
        (1..=4, 1..=3) if rest.starts_with(['.', '/']) && rest.contains(':') => Scheme::Sudoc,
        (1..=3, 1..=4) if has_cutter || is_classed && is_class() => Scheme::Lc,
        (0, 3) if is_classed && (rest.is_empty() || rest.starts_with(['.', ' '])) => Scheme::Dewey,
        _ => Scheme::Local,
    }
}

/// Whether what follows these words is a Dewey number, and neither an LC class nor a running number.
fn is_dewey_after(words: &str, text: &str, is_classed: bool) -> bool {
    let word = words.split_whitespace().next_back().unwrap_or_default();
    let (whole, rest) = split_digits(text);
    let (decimals, rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
    let author = rest.trim_start();
    // A size class, as in `II 820.729`, is followed by a running number whose point groups the thousands.
    let is_size_class = word.chars().all(|c| matches!(c, 'I' | 'V' | 'X'));
    let has_decimals = !decimals.is_empty() && (decimals.len() != 3 || is_classed && !is_size_class);
    // `R 510.5 C69` may be a book on medicine, but `J` is nearly always the children's shelf.
    let is_letter_class = word.len() == 1 && word.chars().all(|c| "ABCDEFGHKLMNPQRSTUVWZ".contains(c));
    let may_be_lc = is_subclass(word) || is_letter_class && opens_with_cutter(author);
    whole.len() == 3
        && (rest.is_empty() || rest.starts_with(' '))
        && (has_decimals || decimals.is_empty() && opens_with_cutter(author))
        && (whole.starts_with('0') || !may_be_lc && !author.starts_with('.'))
}
