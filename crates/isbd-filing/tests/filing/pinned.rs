//! Keys that others have stored. These record the bytes as they are, not a rule.
//!
//! If one changes, whether by a new rule or a new ICU, raise `KEY_VERSION`, pin the new keys, and say in
//! docs/filing.md that stored keys must be rebuilt.

use isbd_filing::{KEY_VERSION, Order};

use crate::Catalogue;

const BOOK: &str = "100 1# $aČech, Jiří,$d1950-\n245 14 $aThe 39 chat :$bžal\n260 ## $c1994";

const PINNED: [(&str, Order, &str, &str); 14] = [
    ("en", Order::Title, BOOK, "01161824042f392b51015d2b4101"),
    ("cs", Order::Title, BOOK, "01ffff161824043a022b51010c015e022b41010701010c0107"),
    ("en", Order::Heading, BOOK, "012f332f39043d3b4d3b041a14241c1201161824042f392b51015d2b4101011560"),
    (
        "cs",
        Order::Heading,
        BOOK,
        "013002333a02023d3b4e023b02ffff1a14241c12013e880b01ffff161824043a022b51010c015e022b4101070101156001c6c3dc0f010c0107",
    ),
    (
        "en",
        Order::Title,
        "245 00 $aabcdefghijklmnopqrstuvwxyz 1234567890",
        "012b2d2f31333537393b3d3f41434547494b4d4f51535557595b5d0424141416181a1c1e2022241201",
    ),
    (
        "cs",
        Order::Title,
        "245 00 $aáčďéěíňóřšťúůýž ÄÖÜłß",
        "012b30023133333b45474e0250025153535b5e02042b4753414f4f014588449045884590458845904588439045884592458843964596459645b270050101abdcc5dcc5dcc3e0d3",
    ),
    (
        "en",
        Order::Title,
        "245 00 $aΩς Яж של عر 中文 かな 한",
        "01615642030462f42c0304662e1c030467a8700304fa025cfa316e047d123003047c2a67b901",
    ),
    ("sv", Order::Title, "245 00 $aÅland", "015e7f02412b453101090101c608"),
    ("en", Order::Title, "500 ## $aNo title", "01fffffe"),
    ("en", Order::CallNumber, "050 00 $aQA76.73$b.R87 2019", "013001514120323736373320523837203432303139"),
    ("en", Order::CallNumber, "082 04 $a005.133$bK53", "011001141c141818043f1c18"),
    ("en", Order::CallNumber, "086 0# $aI 19.3:1565", "01400103490432313904313302043431353635"),
    ("cs", Order::CallNumber, "080 ## $a821.162.3-31(081)", "012001383231313632330f333108303831040401"),
    ("cs", Order::CallNumber, "910 ## $bČ II 820.729", "0150013002043b3b041e221612201624"),
];

#[test]
fn the_keys_of_version_1_have_not_changed() {
    assert_eq!(KEY_VERSION, 1);
    for (language, order, lines, pinned) in PINNED {
        let bytes = Catalogue::new(language, order).bytes(lines);
        let key: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
        assert_eq!(key, pinned, "{language}, {order:?}: {lines}");
    }
}
