//! Prices as they are recorded, read so that they can be written in the list's language and added up.

use std::collections::BTreeMap;

use crate::lists::ListPlan;

/// A longer word beside the figure is a remark, such as `gift`.
const LONGEST_CURRENCY: usize = 3;

/// More currencies than this are slips, and are not added up.
const MOST_CURRENCIES: usize = 20;

/// What may stand between the thousands, besides a point or a comma.
const GROUP_MARKS: [char; 5] = [' ', '\u{A0}', '\u{202F}', '\'', '’'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Price<'a> {
    pub hundredths: u128,
    /// As recorded. It is mostly empty.
    pub currency: &'a str,
}

impl Price<'_> {
    /// Reads `349.00`, `349,- Kč`, `$1,250.50` and `1 250,50`. None for anything that is more than one amount.
    pub fn read(text: &str) -> Option<Price<'_>> {
        let is_digit = |one: char| one.is_ascii_digit();
        let (before, rest) = text.split_at(text.find(is_digit)?);
        let (figure, after) = rest.split_at(rest.rfind(is_digit)? + 1);
        let currency = match [before.trim(), after.trim_matches([' ', '.', ',', '-', '–'])] {
            [currency, ""] | ["", currency] => currency,
            _ => return None,
        };
        let is_sign =
            |one: char| one.is_alphabetic() || matches!(one, '$' | '¢'..='¥' | '\u{20A0}'..='\u{20C0}');
        let name = if currency.contains(is_sign) { currency.trim_end_matches('.') } else { currency };
        let is_currency = name.chars().all(is_sign) && name.chars().count() <= LONGEST_CURRENCY;
        Some(Price { hundredths: hundredths(figure).filter(|_| is_currency)?, currency: name })
    }

    /// The bare number, as a spreadsheet in the list's language reads it.
    pub fn figure(&self, plan: &ListPlan) -> String {
        format!("{}{}{:02}", self.hundredths / 100, marks(plan).1, self.hundredths % 100)
    }

    /// As the list's language writes it, with its thousands in groups and its currency.
    pub fn written(&self, plan: &ListPlan) -> String {
        let mut text = self.figure(plan);
        let digits = (self.hundredths / 100).to_string().len();
        for position in (1..digits).rev().skip(2).step_by(3) {
            text.insert_str(position, marks(plan).0);
        }
        let text = match self.currency {
            "" => text,
            currency => plan.word("price").replace("{n}", &text).replace("{currency}", currency),
        };
        text.replace(' ', "\u{A0}")
    }
}

/// The marks for thousands and for decimals, as the label `1,234.56` shows them.
fn marks(plan: &ListPlan) -> (&str, &str) {
    let sample = plan.word("amount").strip_prefix('1').and_then(|rest| rest.strip_suffix("56"));
    sample
        .and_then(|sample| sample.split_once("234"))
        .filter(|marks| !marks.1.is_empty())
        .unwrap_or(("", "."))
}

fn hundredths(figure: &str) -> Option<u128> {
    let (mut whole, mut decimals) = figure.rsplit_once(['.', ',']).unwrap_or((figure, ""));
    // No price has just three decimals, so `1.250` is more than a thousand.
    if decimals.len() == 3 && !whole.starts_with('0') {
        (whole, decimals) = (figure, "");
    }
    let groups: Vec<&str> =
        whole.split(|one| matches!(one, '.' | ',') || GROUP_MARKS.contains(&one)).collect();
    let is_grouped =
        groups.len() == 1 || groups[0].len() <= 3 && groups[1..].iter().all(|group| group.len() == 3);
    let decimals = decimals.trim_end_matches('0');
    let digits = format!("{}{decimals:0<2}", groups.concat());
    digits.parse::<u64>().ok().filter(|_| is_grouped && decimals.len() <= 2).map(u128::from)
}

/// The prices of a register, added up by currency.
#[derive(Debug, Default)]
pub(super) struct Sum {
    by_currency: BTreeMap<String, u128>,
    /// How many prices are not in it, because they could not be read.
    pub unread: u64,
}

impl Sum {
    pub fn add(&mut self, text: &str) {
        let has_room = |price: &Price<'_>| {
            self.by_currency.len() < MOST_CURRENCIES || self.by_currency.contains_key(price.currency)
        };
        match Price::read(text).filter(has_room) {
            Some(price) => {
                *self.by_currency.entry(price.currency.to_owned()).or_default() += price.hundredths
            }
            None => self.unread += u64::from(!text.is_empty()),
        }
    }

    /// Empty where no copy has a price.
    pub fn written(&self, plan: &ListPlan) -> String {
        let sums = self
            .by_currency
            .iter()
            .map(|(currency, &hundredths)| Price { hundredths, currency }.written(plan));
        sums.collect::<Vec<_>>().join(" + ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_price_is_read_in_any_notation() {
        for (text, hundredths, currency) in [
            ("349.00", 34900, ""),
            ("349,5", 34950, ""),
            ("0.500", 50, ""),
            ("12.100000", 1210, ""),
            ("Kč 349,-", 34900, "Kč"),
            ("349,- Kč", 34900, "Kč"),
            ("1 250,50 CZK", 125050, "CZK"),
            ("$1,250.50", 125050, "$"),
            ("1.250 €", 125000, "€"),
            ("Fr. 1'250.-", 125000, "Fr"),
        ] {
            assert_eq!(Price::read(text), Some(Price { hundredths, currency }), "{text}");
        }
    }

    #[test]
    fn what_is_not_one_amount_is_no_price() {
        for text in [
            "",
            "gift",
            "2 x 150",
            "12-15",
            "-5",
            ".50",
            "12.50 (set)",
            "1.2.3",
            "10 20",
            "0.125",
            "$5 USD",
            &"9".repeat(30),
        ] {
            assert_eq!(Price::read(text), None, "{text}");
        }
    }
}
