//! The order of volumes, and which of them follow each other, from what cataloguers type: `v.2`, `Díl II`, `3/2020`.

use std::borrow::Cow;

use super::Item;

/// The first and the last number at one level. They differ in a combined volume, such as `v.1-2`.
pub(super) type Span = [u32; 2];

/// Deeper levels do not count.
const MOST_LEVELS: usize = 8;

/// The captions by which a volume at the end of a call number is told.
const CAPTIONS: [&str; 10] = ["v.", "vol.", "t.", "pt.", "no.", "bd.", "sv.", "zv.", "díl", "roč."];

impl Item {
    /// Its call number without any volume that ends it, and its volume, recorded there or apart.
    pub fn shelf_and_volume(&self) -> (String, Cow<'_, str>) {
        let mut number = self.call_number.as_ref().map(ToString::to_string).unwrap_or_default();
        let is_volume = |text: &str| {
            CAPTIONS.iter().filter_map(|caption| Some((caption, text.split_at_checked(caption.len())?))).any(
                |(caption, (word, rest))| {
                    word.eq_ignore_ascii_case(caption)
                        && rest.trim_start().starts_with(|c: char| c.is_ascii_digit())
                },
            )
        };
        let start = number.match_indices(' ').map(|(at, _)| at).find(|at| is_volume(&number[at + 1..]));
        let in_number = start.map(|at| number.split_off(at).trim_start().to_owned()).unwrap_or_default();
        (number, if self.volume.is_empty() { in_number.into() } else { self.volume.as_str().into() })
    }

    /// The numbers by which its volume stands among the others. A copy without a volume has none.
    pub fn volume_order(&self) -> Vec<[u32; 2]> {
        levels(&self.shelf_and_volume().1)
    }
}

/// Puts the copies that have a volume in order. The others keep their places.
pub(super) fn sort(items: &mut [Item]) {
    if items.len() < 2 {
        return;
    }
    let mut orders: Vec<_> =
        items.iter().map(Item::volume_order).zip(0..).filter(|(order, _)| !order.is_empty()).collect();
    let places: Vec<usize> = orders.iter().map(|(_, place)| *place).collect();
    orders.sort();
    let sorted: Vec<Item> = orders.iter().map(|(_, place)| std::mem::take(&mut items[*place])).collect();
    places.into_iter().zip(sorted).for_each(|(place, item)| items[place] = item);
}

/// The first and the last of each run of volumes that has no gap. The volumes are in order.
pub fn volume_runs<'a>(volumes: &[&'a str]) -> Vec<[&'a str; 2]> {
    let mut numbered: Vec<(&str, Vec<Span>)> =
        volumes.iter().map(|text| (*text, counted_levels(text))).collect();
    // What has no number, such as an index, must not part a run.
    numbered.sort_by_key(|(_, levels)| levels.is_empty());
    // The fullest volume shows how many numbers make one.
    let last_number = numbered.iter().filter_map(|(_, levels)| Some(levels.get(1)?[1])).max().unwrap_or(0);
    let runs = numbered.chunk_by(|one, next| one.0 == next.0 || goes_on(&one.1, &next.1, last_number));
    runs.map(|run| [run[0].0, run[run.len() - 1].0]).collect()
}

/// The volume and the number. A year after them only repeats what they say.
fn counted_levels(text: &str) -> Vec<Span> {
    let levels = levels(text).into_iter().take(2).enumerate();
    levels.take_while(|(depth, span)| *depth == 0 || !is_year(span[0])).map(|(_, span)| span).collect()
}

/// Whether nothing is lacking between two issues.
pub(super) fn goes_on(one: &[Span], next: &[Span], last_number: u32) -> bool {
    let after = |span: &Span| span[1].saturating_add(1);
    match (one, next) {
        ([volume, number], [next_volume, next_number]) if next_volume[0] == after(volume) => {
            next_number[0] == after(number) || next_number[0] == 1 && number[1] >= last_number
        }
        ([volume, number], [next_volume, next_number]) => {
            next_volume[0] <= volume[1] && next_number[0] <= after(number)
        }
        ([volume, ..], [next_volume, ..]) => next_volume[0] <= after(volume),
        _ => false,
    }
}

fn is_year(number: u32) -> bool {
    (1500..2200).contains(&number)
}

/// The numbers in a text, the most significant first.
pub(super) fn levels(text: &str) -> Vec<Span> {
    let (mut levels, mut rest) = (Vec::<Span>::new(), text);
    let (mut month, mut has_caption, mut follows_number, mut last_lead) = (None, false, false, "");
    while let Some(start) = rest.find(char::is_alphanumeric).filter(|_| levels.len() < MOST_LEVELS) {
        let (lead, run) = rest.split_at(start);
        let is_digits = run.starts_with(|c: char| c.is_ascii_digit());
        let end = run.find(|c: char| !c.is_alphanumeric() || c.is_ascii_digit() != is_digits);
        let word;
        (word, rest) = run.split_at(end.unwrap_or(run.len()));
        let of_month = (!is_digits).then(|| month_of(word)).flatten();
        let value = if is_digits {
            Some(word.parse().unwrap_or(u32::MAX))
        } else {
            of_month.or_else(|| lettered(word, rest))
        };
        match (value, levels.last_mut().filter(|_| follows_number && matches!(lead, "-" | "–" | "/"))) {
            (None, _) => has_caption = true,
            (Some(value), Some(span)) if value > span[1] && is_year(value) == is_year(span[0]) => {
                span[1] = value
            }
            (Some(value), _) => {
                month = month.or(of_month.map(|_| levels.len()));
                levels.push([value; 2]);
                last_lead = lead;
            }
        }
        follows_number = value.is_some();
    }
    // A date ends with its most significant part: `5 May 2020`, `May 5, 2020`, `no. 3/2020`.
    if let [first, .., last] = levels[..]
        && is_year(last[0])
        && !is_year(first[0])
        && (!has_caption || levels.len() == 2 && last_lead == "/")
    {
        if month == Some(0) { levels.rotate_right(1) } else { levels.reverse() }
    }
    levels
}

/// `months.txt` has a line for each month, with the seasons that start in it.
fn month_of(word: &str) -> Option<u32> {
    let word = Some(word).filter(|word| word.len() > 2)?.to_lowercase();
    let mut months = (1..).zip(include_str!("months.txt").lines());
    months.find(|(_, names)| names.split(' ').any(|name| name == word)).map(|(number, _)| number)
}

/// The value of a Roman numeral, or of a letter that numbers a part. A letter before a number is its caption.
fn lettered(word: &str, rest: &str) -> Option<u32> {
    let leads_number = rest
        .trim_start_matches(['.', ' '])
        .starts_with(|c: char| c.is_ascii_digit() || c.is_ascii_uppercase());
    let is_caption = word.len() == 1 && word != "I" && leads_number;
    let digit =
        |letter| [('I', 1), ('V', 5), ('X', 10), ('L', 50)].iter().find(|it| it.0 == letter).map(|it| it.1);
    let digits: Option<Vec<i32>> = word.chars().take(12).map(digit).collect();
    match (digits, word.as_bytes()) {
        _ if is_caption => None,
        (Some(digits), _) if word != "L" => {
            let signed =
                |(at, digit): (usize, &i32)| if digits.get(at + 1) > Some(digit) { -digit } else { *digit };
            digits.iter().enumerate().map(signed).sum::<i32>().try_into().ok()
        }
        (_, [letter]) => Some(u32::from(letter & 0x1f)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn volumes_go_by_their_numbers() {
        for ordered in [
            &["", "v.1", "vol. 2", "v. 2a", "v. 2b", "3", "V.10"][..],
            &["vol. 1 no. 9", "vol. 1 no. 10", "vol. 2 no. 1"],
            &["Díl I", "II. díl", "Díl IV", "v. V", "Díl IX", "Díl X"],
            &["č. 12/2019", "č. 1/2020", "2/2020", "2020/3"],
            &["Dec. 2019", "Jan. 5, 2020", "1 Feb 2020", "2020 Feb 2", "3. 2. 2020", "Summer 2020"],
            &["A-K", "L-Z"],
        ] {
            assert!(ordered.windows(2).all(|pair| levels(pair[0]) < levels(pair[1])), "{ordered:?}");
        }
    }

    #[test]
    fn a_run_ends_at_a_gap() {
        let runs = |volumes: &str| {
            let runs = volume_runs(&volumes.split('|').collect::<Vec<_>>());
            runs.iter().map(|run| run.join(">")).collect::<Vec<_>>().join("|")
        };
        assert_eq!(runs("v.1|v.1|v.2-3|v.4|v.6"), "v.1>v.4|v.6>v.6");
        assert_eq!(runs("v.1 (1990)|Index|v.2 (1992)"), "v.1 (1990)>v.2 (1992)|Index>Index");
        assert_eq!(runs("1:1|1:2|2:1|3:1|3:2|4:2"), "1:1>2:1|3:1>3:2|4:2>4:2");
        assert_eq!(runs("1994 28|1995 29|1996 30 1-4|1998 32"), "1994 28>1996 30 1-4|1998 32>1998 32");
    }
}
