//! A question as the page sends it.
//!
//! One line of JSON comes first. The profile, the fonts and the records follow it as the bytes of their files.

use std::collections::{BTreeMap, BTreeSet};

use isbd::unstable::{Job, OptionRow, Parameters, Setup, Shell};
use isbd::{Error, Profile, Reader, Renderer};
use serde::Deserialize;

/// A profile with labels for a dozen languages is a fraction of this.
const LARGEST_PROFILE: usize = 1 << 20;
const MOST_FONTS: usize = 8;

/// What the page can ask. `web/scripts/types.d.ts` describes each answer.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Question {
    /// Are the profile and the fonts sound, and which stock is there?
    Settings,
    /// A row for each record.
    Records,
    /// Which records belong to a library, a period or a list of numbers?
    Selection,
    /// The findings of reading and checking.
    Findings,
    /// Every view of one record.
    Record,
    /// How many cards, labels or rows would some records make?
    Count,
    /// Their document.
    Print,
}

/// A question, with the files that it is about.
#[derive(Debug)]
pub struct Request<'a> {
    head: Head,
    profile: Option<&'a [u8]>,
    fonts: Vec<&'a [u8]>,
    /// The file of records.
    pub records: &'a [u8],
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Head {
    question: Question,
    /// The parameters that all questions share: the language, the profile's name and the way to read.
    #[serde(default)]
    settings: BTreeMap<String, String>,
    #[serde(default)]
    product: String,
    /// The further parameters of the product.
    #[serde(default)]
    options: BTreeMap<String, String>,
    /// The records that the question is about, counted from 1 as in diagnostics.
    #[serde(default)]
    positions: BTreeSet<u64>,
    profile_size: Option<usize>,
    #[serde(default)]
    font_sizes: Vec<usize>,
}

impl<'a> Request<'a> {
    /// Takes a request apart.
    pub fn parse(bytes: &'a [u8]) -> Result<Request<'a>, Error> {
        let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
        let head: Head = serde_json::from_slice(parts.next().unwrap_or_default()).map_err(|cause| {
            Error::wrong_value("question", format!("the first line is not a question of the page: {cause}"))
        })?;
        if head.profile_size > Some(LARGEST_PROFILE) {
            return Err(Error::wrong_value("profile", "the file is larger than 1 MiB, so it is no profile"));
        }
        if head.font_sizes.len() > MOST_FONTS {
            return Err(Error::wrong_value("font", format!("the page takes at most {MOST_FONTS} fonts")));
        }
        let mut rest = parts.next().unwrap_or_default();
        let mut take = |size: usize| {
            rest.split_off(..size).ok_or_else(|| Error::wrong_value("question", "a file is cut off"))
        };
        let profile = head.profile_size.map(&mut take).transpose()?;
        let fonts = head.font_sizes.iter().copied().map(take).collect::<Result<_, _>>()?;
        Ok(Request { head, profile, fonts, records: rest })
    }

    pub(crate) fn question(&self) -> Question {
        self.head.question
    }

    pub(crate) fn positions(&self) -> &BTreeSet<u64> {
        &self.head.positions
    }

    /// The shared parameters, and some more. A request's own setup has only one profile, so that has no name.
    fn parameters(&self, shell: Shell, product: &str, more: &[(&str, &str)]) -> Result<Parameters, Error> {
        let has_own_setup = self.profile.is_some() || !self.fonts.is_empty();
        let shared = pairs(&self.head.settings).filter(|(name, _)| !(has_own_setup && *name == "profile"));
        // Only what shows a description has a style.
        let has_style = OptionRow::all_of(shell, product).any(|row| row.name == "style");
        let shared = shared.filter(|(name, _)| has_style || *name != "style");
        Parameters::new(shell, product, shared.chain(more.iter().copied()))
    }

    /// The reader of its records.
    pub fn reader(&self) -> Result<Reader, Error> {
        // Every shell reads alike, and the offline page has all the options that the served one has.
        self.parameters(Shell::JavaScript, "render", &[])?.reader()
    }

    pub(crate) fn renderer(&self, setup: &Setup, options: &[(&str, &str)]) -> Result<Renderer, Error> {
        setup.renderer(&self.parameters(setup.shell, "render", options)?)
    }

    /// The job for the request's product and options.
    pub(crate) fn job(&self, setup: &Setup) -> Result<Job, Error> {
        let options: Vec<_> = pairs(&self.head.options).collect();
        setup.job(&self.parameters(setup.shell, &self.head.product, &options)?)
    }

    /// The profile for a request that brings one, or brings fonts. None where the shell's setup serves as it is.
    pub(crate) fn own_profile(&self, of_shell: &Setup) -> Result<Option<Profile>, Error> {
        match self.profile {
            Some(file) => {
                Profile::parse(file).map(Some).map_err(|cause| Error::wrong_value("profile", cause))
            }
            None if self.fonts.is_empty() => Ok(None),
            None => {
                let naming_it = Parameters::new(of_shell.shell, "render", pairs(&self.head.settings))?;
                Ok(Some(of_shell.renderer(&naming_it)?.profile()))
            }
        }
    }

    pub(crate) fn own_setup(&self, of_shell: &Setup, profile: Profile) -> Result<Setup, Error> {
        let mut setup = of_shell.with_profile(profile);
        self.fonts.iter().try_for_each(|font| setup.add_font(font.to_vec()))?;
        Ok(setup)
    }
}

fn pairs(map: &BTreeMap<String, String>) -> impl Iterator<Item = (&str, &str)> {
    map.iter().map(|(name, value)| (name.as_str(), value.as_str()))
}
