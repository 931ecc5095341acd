//! The order of a register, and its gaps.

use isbd_filing::{AccessionNumber, Numbering};

fn read(register: &[&str]) -> Vec<AccessionNumber> {
    let mut numbering = Numbering::default();
    register.iter().for_each(|number| numbering.note(number));
    register.iter().map(|number| numbering.read(number)).collect()
}

#[track_caller]
fn in_order(register: &[&str]) {
    for (numbers, texts) in read(register).windows(2).zip(register.windows(2)) {
        assert!(numbers[0].key() < numbers[1].key(), "{texts:?}");
    }
}

fn gaps(register: &[&str]) -> Vec<[String; 2]> {
    read(register).windows(2).filter_map(|pair| pair[0].gap_before(&pair[1])).collect()
}

#[test]
fn running_numbers_go_by_value_and_each_prefix_has_its_own() {
    in_order(&[
        "2", "9", "010", "10a", "10b", "11", "1 204", "1205", "12.000", "CD 3", "K-2", "k 10", "lost", "",
    ]);
}

#[test]
fn the_year_comes_first_wherever_it_is_written() {
    in_order(&["7/2023", "120/2023", "1/2024", "15/2024", "1999/2024", "2023/2024", "2025/2024", "1/2025"]);
    in_order(&["2023/7", "2023/120", "2024/1", "2024/15", "2024/1999", "2024/2023", "2025/1"]);
    in_order(&["310/98", "5/03", "12/03", "1/24", "2001/24", "3/25"]);
    in_order(&["98/310", "03/5", "03/12", "24/1", "24/2001", "25/3"]);
}

#[test]
fn a_library_may_change_its_style() {
    in_order(&["1/2019", "2/2019", "40/2019", "300/2019", "2020/1", "2020/15", "2020/101"]);
}

#[test]
fn the_number_of_a_part_is_no_year() {
    in_order(&["99", "120/1", "120/2", "120/10", "121", "122/1"]);
    assert_eq!(gaps(&["119", "120/1", "120/2", "121"]), [[""; 2]; 0]);
}

#[test]
fn one_number_may_be_written_in_several_ways() {
    let numbers = read(&["K 7/2024", "k-007/2024"]);
    assert_eq!(numbers[0].key(), numbers[1].key());
}

#[test]
fn a_gap_is_written_as_its_neighbours_are() {
    assert_eq!(gaps(&["1", "2", "4", "9"]), [["3", "3"], ["5", "8"]]);
    assert_eq!(gaps(&["K 0098a/2024", "K 0102/2024"]), [["K 0099/2024", "K 0101/2024"]]);
    assert_eq!(gaps(&["2024/8", "2024/11"]), [["2024/9", "2024/10"]]);
}

#[test]
fn there_is_no_gap_between_two_sequences() {
    assert_eq!(gaps(&["5/2023", "9/2024", "CD 12/2024", "lost"]), [[""; 2]; 0]);
}

#[test]
fn a_figure_too_long_for_any_register_is_only_text() {
    let long = "9".repeat(60);
    in_order(&["5", &long, &format!("{long}0")]);
}

#[test]
fn a_range_covers_its_numbers() {
    let register = ["1/25", "2-4/25", "5/25", "6/25-8/25", "10/25"];
    in_order(&register);
    assert_eq!(gaps(&register), [["9/25", "9/25"]]);
    assert_eq!(gaps(&["2025/1", "2025/2–4", "2025/5 - 2025/7", "2025/9"]), [["2025/8", "2025/8"]]);
    assert_eq!(gaps(&["K 9", "K 10-12", "K 13-K 15", "K 17"]), [["K 16", "K 16"]]);
    let [range, inside, next] = read(&["2-9/25", "3/25", "10/25"]).try_into().unwrap();
    assert_eq!(inside.following(&range).gap_before(&next), None);
}

#[test]
fn a_dash_before_a_year_or_between_parts_makes_no_range() {
    assert_eq!(gaps(&["1-24", "3-24"]), [["2-24", "2-24"]]);
    assert_eq!(gaps(&["1-2024", "3/2024", "4/2024"]), [["2-2024", "2-2024"]]);
    assert_eq!(gaps(&["119", "120/1-3", "122"]), [["121", "121"]]);
}
