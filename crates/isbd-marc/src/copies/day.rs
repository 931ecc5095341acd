//! Days of the calendar.

use std::fmt;
use std::str::FromStr;

/// The first year in which a MARC record was made. It gives the two-digit years of 008 their century.
const FIRST_MARC_YEAR: u16 = 1966;

/// A day of the Gregorian calendar, written `YYYY-MM-DD`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date {
    year: u16,
    month: u16,
    day: u16,
}

impl Date {
    fn new(year: u16, month: u16, day: u16) -> Option<Date> {
        let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let days = match month {
            2 => 28 + u16::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        (year >= 1000 && (1..=12).contains(&month) && (1..=days).contains(&day)).then_some(Date {
            year,
            month,
            day,
        })
    }

    /// Reads `20201203`, `2020-12-03` and `3. 12. 2020`, also with a time after them.
    /// `03/12/2020` is not read, because it means March in some countries and December in others.
    pub(super) fn recorded(text: &str) -> Option<Date> {
        let mut runs = text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
        let first = runs.next()?;
        if matches!(first.len(), 8 | 12 | 14) {
            return Date::new(number(&first[..4])?, number(&first[4..6])?, number(&first[6..8])?);
        }
        let (month, last) = (number(runs.next()?)?, runs.next()?);
        match (first.len(), last.len()) {
            (4, 1 | 2) => Date::new(number(first)?, month, number(last)?),
            (1 | 2, 4) if text.contains('.') => Date::new(number(last)?, month, number(first)?),
            _ => None,
        }
    }

    /// Reads the `yymmdd` that opens 008.
    pub(super) fn entered(fixed: &str) -> Option<Date> {
        let [year, month, day] = [0, 2, 4].map(|at| number(fixed.get(at..at + 2)?));
        let century = if 1900 + year? >= FIRST_MARC_YEAR { 1900 } else { 2000 };
        Date::new(century + year?, month?, day?)
    }
}

fn number(digits: &str) -> Option<u16> {
    digits.parse().ok().filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()))
}

impl FromStr for Date {
    type Err = String;

    fn from_str(text: &str) -> Result<Date, String> {
        let shown = text.escape_debug();
        let parts: Vec<&str> = text.split('-').collect();
        let numbers = match parts[..] {
            [year, month, day] if [year.len(), month.len(), day.len()] == [4, 2, 2] => {
                [year, month, day].map(number)
            }
            _ => [None; 3],
        };
        let [Some(year), Some(month), Some(day)] = numbers else {
            return Err(format!("`{shown}` is not a date: write the year, month and day, as in 2025-01-31"));
        };
        Date::new(year, month, day).ok_or_else(|| format!("`{shown}` is not a day of the calendar"))
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn recorded_dates_are_read_unless_they_are_ambiguous() {
        for text in ["20201203", "20201203011504.0", "2020-12-03 01:15:04", "3. 12. 2020", "2020/12/3"] {
            assert_eq!(Date::recorded(text), "2020-12-03".parse().ok(), "{text}");
        }
        for text in ["03/12/2020", "2020", "0000-00-00", "2021-02-29", "spring 1999", ""] {
            assert_eq!(Date::recorded(text), None, "{text}");
        }
    }

    #[test]
    fn the_date_entered_on_file_gets_its_century() {
        assert_eq!(Date::entered("680229s1968"), "1968-02-29".parse().ok());
        assert_eq!(Date::entered("250131s2025"), "2025-01-31".parse().ok());
        assert_eq!(Date::entered("||||||s2025"), None);
    }

    #[test]
    fn a_typed_date_is_iso_and_real() {
        assert!("31.1.2025".parse::<Date>().unwrap_err().contains("as in 2025-01-31"));
        assert!("1900-02-29".parse::<Date>().unwrap_err().contains("not a day of the calendar"));
        assert_eq!("2000-02-29".parse::<Date>().unwrap().to_string(), "2000-02-29");
    }
}
