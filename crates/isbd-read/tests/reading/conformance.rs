//! The XML and JSON readers against conforming parsers, on seeded documents in every legal spelling.

use std::fmt::Write;

use proptest::{
    prelude::Rng,
    test_runner::{RngAlgorithm, TestRng},
};
use serde_json::Value;

use crate::invariants::{Trickle, read_stream};

const DOCUMENTS: u64 = 400;

/// Pieces of text, among them all that looks like markup to a careless scanner.
#[rustfmt::skip]
const WORDS: &[&str] = &[
    "Rivers", " ", "ř", "紅", "𝄞", "<", ">", "& ", "\"", "'", "\\", "/", "]]", "?>", "-->", "<!--", "<?", "</record>",
    "<record>", "record", "{\"leader\":", "}", "]", "[", ",", "\n", "\t", "!", "?",
];

struct Writer {
    random: TestRng,
    out: String,
}

impl Writer {
    fn new(seed: u64) -> Writer {
        Writer {
            random: TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4)),
            out: String::new(),
        }
    }

    fn below(&mut self, limit: usize) -> usize {
        self.random.next_u32() as usize % limit
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    fn put(&mut self, choices: &[&str]) {
        let choice = self.pick(choices);
        self.out += choice;
    }

    fn text(&mut self) -> String {
        (0..self.below(5)).map(|_| self.pick(WORDS)).collect()
    }

    fn shuffled<T>(&mut self, mut items: Vec<T>) -> Vec<T> {
        (1..items.len()).for_each(|at| items.swap(at, self.below(at + 1)));
        items
    }

    /// Comments and instructions, which may stand anywhere in content.
    fn aside(&mut self) {
        if self.below(4) == 0 {
            self.put(&[
                "<!-- </record> <? -->",
                "<?note <!-- ?>",
                "<?note </record> <leader> ?>",
                "<!---->",
                "<!-- <![CDATA[ -->",
            ]);
        }
    }

    fn gap(&mut self) {
        self.put(&["", "", "\n  ", "\t"]);
        self.aside();
    }

    fn characters(&mut self, text: &str, forbidden: &str) {
        for character in text.chars() {
            let code = u32::from(character);
            match (self.below(8), character) {
                (0, _) => write!(self.out, "&#{code};"),
                (1, _) => write!(self.out, "&#x{code:08X};"),
                (_, '<') => write!(self.out, "&lt;"),
                (_, '&') => write!(self.out, "&amp;"),
                (2, '"') => write!(self.out, "&quot;"),
                (2, '\'') => write!(self.out, "&apos;"),
                _ if forbidden.contains(character) => write!(self.out, "&#x{code:x};"),
                _ => write!(self.out, "{character}"),
            }
            .unwrap();
        }
    }

    fn element(
        &mut self,
        name: &str,
        mut attributes: Vec<(&str, String)>,
        content: impl FnOnce(&mut Writer),
    ) {
        for extra in ["id", "label", "o:tag", "o:code", "xmlns:ind1"] {
            if self.below(5) == 0 {
                attributes.push((extra, format!("f{}", self.text())));
            }
        }
        write!(self.out, "<{name}").unwrap();
        for (name, value) in self.shuffled(attributes) {
            let quote = self.pick(&["\"", "\"", "'"]);
            self.put(&[" ", " ", "\n\t"]);
            self.out += name;
            self.put(&["=", "=", " = "]);
            self.out += quote;
            self.characters(&value, quote);
            self.out += quote;
        }
        self.put(&[">", ">", " >"]);
        let start = self.out.len();
        content(self);
        if self.out.len() == start && self.below(2) == 0 {
            return self.out.insert(start - 1, '/');
        }
        write!(self.out, "</{name}").unwrap();
        self.put(&[">", ">", "\n>"]);
    }

    fn content(&mut self) {
        for _ in 0..self.below(3) {
            let text = self.text();
            match self.below(4) {
                0 if !text.contains("]]>") => write!(self.out, "<![CDATA[{text}]]>").unwrap(),
                _ => self.characters(&text, ">"),
            }
            self.aside();
        }
    }

    fn xml_record(&mut self, prefix: &str) {
        let name = |local: &str| format!("{prefix}{local}");
        self.gap();
        self.element(&name("leader"), vec![], |writer| writer.characters("00000nam a2200000 i 4500", ""));
        self.element(&name("controlfield"), vec![("tag", "001".into())], Writer::content);
        for tag in &["245", "500", "650"][..1 + self.below(3)] {
            self.gap();
            let [first, second] = [(); 2].map(|()| self.pick(&["0", "1", " "]).to_owned());
            self.element(
                &name("datafield"),
                vec![("tag", tag.to_string()), ("ind1", first), ("ind2", second)],
                |writer| {
                    for code in &["a", "b", "6"][..1 + writer.below(3)] {
                        writer.gap();
                        writer.element(&name("subfield"), vec![("code", code.to_string())], Writer::content);
                    }
                    writer.gap();
                },
            );
        }
    }

    fn xml(mut self) -> String {
        let prefix = self.pick(&["", "marc:"]);
        self.put(&[
            "",
            "<?xml version='1.0' encoding = \"UTF-8\"?>\n",
            "<?xml version=\"1.0\"?><!DOCTYPE collection>",
        ]);
        let namespaces =
            vec![("xmlns:marc", "http://www.loc.gov/MARC21/slim".into()), ("xmlns:o", "urn:o".into())];
        self.element("collection", namespaces, |writer| {
            for _ in 0..=writer.below(3) {
                writer.gap();
                writer.element(&format!("{prefix}record"), vec![], |writer| writer.xml_record(prefix));
            }
        });
        self.out
    }

    fn string(&mut self, text: &str) {
        self.out.push('"');
        for character in text.chars() {
            match (self.below(8), character) {
                (0, _) => character
                    .encode_utf16(&mut [0; 2])
                    .iter()
                    .for_each(|unit| write!(self.out, "\\u{unit:04X}").unwrap()),
                (1, '/') => self.out += "\\/",
                _ => {
                    let written = Value::from(character.to_string()).to_string();
                    self.out += &written[1..written.len() - 1];
                }
            }
        }
        self.out.push('"');
    }

    /// Writes a value with its keys in any order.
    fn value(&mut self, value: &Value) {
        let (brackets, members): (_, Vec<_>) = match value {
            Value::String(text) => return self.string(text),
            Value::Array(items) => (["[", "]"], items.iter().map(|item| (None, item)).collect()),
            Value::Object(members) => {
                (["{", "}"], self.shuffled(members.iter().map(|(key, value)| (Some(key), value)).collect()))
            }
            other => return write!(self.out, "{other}").unwrap(),
        };
        self.out += brackets[0];
        for (at, (key, value)) in members.into_iter().enumerate() {
            self.put(if at == 0 { &["", "\n", " "] } else { &[",", " ,\r\n\t", ",\n"] });
            if let Some(key) = key {
                self.string(key);
                self.put(&[":", " : ", ":\n"]);
            }
            self.value(value);
        }
        self.put(&["", "\n"]);
        self.out += brackets[1];
    }

    fn json(mut self) -> String {
        let record = |writer: &mut Writer| {
            let mut fields = vec![serde_json::json!({"001": writer.text()})];
            for tag in &["245", "500", "650"][..1 + writer.below(3)] {
                let subfields = serde_json::json!([{"a": writer.text()}, {"b": writer.text()}]);
                fields.push(serde_json::json!({*tag: {"ind1": writer.pick(&["0", " "]), "ind2": "1", "subfields": subfields}}));
            }
            let other = serde_json::json!([-1.5e3, null, true, {"fields": ["id"], "note": format!("x{}", writer.text())}]);
            serde_json::json!({"leader": "00000nam a2200000 i 4500", "fields": fields, "other": other})
        };
        let records: Vec<Value> = (0..=self.below(3)).map(|_| record(&mut self)).collect();
        self.value(&serde_json::json!({"fields": "all", "records": records, "total": 3}));
        self.out
    }
}

fn data_field(tag: &str, indicators: [&str; 2], subfields: impl Iterator<Item = String>) -> String {
    format!("{tag} {} {}", indicators.concat().replace(' ', "#"), subfields.collect::<String>())
}

fn by_roxmltree(text: &str) -> Vec<String> {
    use roxmltree::{Document, Node, ParsingOptions};
    let document =
        Document::parse_with_options(text, ParsingOptions { allow_dtd: true, ..Default::default() }).unwrap();
    let text = |node: Node| {
        node.children().filter(Node::is_text).filter_map(|child| child.text()).collect::<String>()
    };
    let value = |node: Node, name: &str| {
        node.attributes()
            .find(|found| found.name() == name && found.namespace().is_none())
            .unwrap()
            .value()
            .to_owned()
    };
    let field = |node: Node| match node.tag_name().name() {
        "controlfield" => Some(format!("{} {}", value(node, "tag"), text(node))),
        "datafield" => {
            let subfields = node
                .children()
                .filter(Node::is_element)
                .map(|child| format!("‡{}{}", value(child, "code"), text(child)));
            Some(data_field(&value(node, "tag"), [&value(node, "ind1"), &value(node, "ind2")], subfields))
        }
        _ => None,
    };
    let records = document.root_element().children().filter(Node::is_element);
    records.map(|record| record.children().filter_map(field).collect::<Vec<_>>().join("\n")).collect()
}

fn by_serde_json(text: &str) -> Vec<String> {
    fn members(list: &Value) -> impl Iterator<Item = (&String, &Value)> {
        list.as_array().unwrap().iter().flat_map(|item| item.as_object().unwrap())
    }
    let field = |(tag, field): (&String, &Value)| match field.as_str() {
        Some(value) => format!("{tag} {value}"),
        None => {
            let subfields =
                members(&field["subfields"]).map(|(code, text)| format!("‡{code}{}", text.as_str().unwrap()));
            data_field(tag, ["ind1", "ind2"].map(|name| field[name].as_str().unwrap()), subfields)
        }
    };
    let document: Value = serde_json::from_str(text).unwrap();
    let records = document["records"].as_array().unwrap().iter();
    records.map(|record| members(&record["fields"]).map(field).collect::<Vec<_>>().join("\n")).collect()
}

fn assert_agrees(write: fn(Writer) -> String, conforming: fn(&str) -> Vec<String>) {
    for seed in 0..DOCUMENTS {
        let text = write(Writer::new(seed));
        for size in [usize::MAX, 1 + seed as usize % 40] {
            let found = read_stream(Trickle(text.as_bytes(), size), &Default::default());
            assert_eq!(found, (conforming(&text), vec![]), "seed {seed}, read by {size}:\n{text}");
        }
    }
}

#[test]
fn xml_is_read_as_a_conforming_parser_reads_it() {
    assert_agrees(Writer::xml, by_roxmltree);
}

#[test]
fn json_is_read_as_a_conforming_parser_reads_it() {
    assert_agrees(Writer::json, by_serde_json);
}
