//! A question as the page sends it.
//!
//! One line of JSON comes first. The profile, the fonts and the records follow it as the bytes of their files.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use super::Question;
use crate::parameters::{DEFAULT_PROFILE, Parameters, Setup};
use crate::run::Job;
use crate::{Error, Profile, Reader};

/// A profile with labels for a dozen languages is a fraction of this.
const LARGEST_PROFILE: usize = 1 << 20;
const MOST_FONTS: usize = 8;

/// A question, with the files that it is about.
#[derive(Debug)]
pub struct Request<'a> {
    head: Head,
    profile: Option<&'a [u8]>,
    fonts: Vec<&'a [u8]>,
    /// The file of records.
    pub records: &'a [u8],
    is_public: bool,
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

/// The setup for a request that brings a profile or fonts.
pub(super) struct OwnSetup {
    pub setup: Setup,
    /// Whether the request's profile is for staff, but may not be.
    pub has_lost_staff: bool,
}

impl<'a> Request<'a> {
    /// Takes a request apart.
    pub fn parse(bytes: &'a [u8]) -> Result<Request<'a>, Error> {
        let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
        let head: Head = serde_json::from_slice(parts.next().unwrap_or_default()).map_err(|cause| {
            Error::parameter("question", format!("the first line is not a question of the page: {cause}"))
        })?;
        if head.profile_size > Some(LARGEST_PROFILE) {
            return Err(Error::parameter("profile", "the file is larger than 1 MiB, so it is no profile"));
        }
        if head.font_sizes.len() > MOST_FONTS {
            return Err(Error::parameter("font", format!("the page takes at most {MOST_FONTS} fonts")));
        }
        let mut rest = parts.next().unwrap_or_default();
        let mut take = |size: usize| {
            rest.split_off(..size).ok_or_else(|| Error::parameter("question", "a file is cut off"))
        };
        let profile = head.profile_size.map(&mut take).transpose()?;
        let fonts = head.font_sizes.iter().copied().map(take).collect::<Result<_, _>>()?;
        Ok(Request { head, profile, fonts, records: rest, is_public: false })
    }

    /// The same request for a service, where no profile may show private notes.
    #[must_use]
    pub fn into_public(self) -> Request<'a> {
        Request { is_public: true, ..self }
    }

    pub(super) fn question(&self) -> Question {
        self.head.question
    }

    pub(super) fn positions(&self) -> &BTreeSet<u64> {
        &self.head.positions
    }

    /// The shared parameters, and some more.
    pub(super) fn parameters<'p>(&'p self, more: &[(&'p str, &'p str)]) -> Parameters<'p> {
        let has_own_profile = self.profile.is_some() || !self.fonts.is_empty();
        let shared = pairs(&self.head.settings).filter(|(name, _)| !(has_own_profile && *name == "profile"));
        Parameters::new(shared.chain(more.iter().copied()))
    }

    /// The reader of its records. A wrong parameter is reported when the question is answered.
    pub fn reader(&self) -> Reader {
        self.parameters(&[]).reader().unwrap_or_default()
    }

    /// The job for the request's product and options.
    pub(super) fn job(&self, setup: &Setup) -> Result<Job, Error> {
        let mut parameters = self.parameters(&pairs(&self.head.options).collect::<Vec<_>>());
        let job = Job::from_parameters(&self.head.product, &mut parameters, setup)?;
        parameters.finish().map(|()| job)
    }

    /// None where the shell's setup serves as it is.
    pub(super) fn own_setup(&self, shell: &Setup) -> Result<Option<OwnSetup>, Error> {
        let profile = match self.profile {
            Some(file) => Profile::parse(file).map_err(|cause| Error::parameter("profile", cause))?,
            None if self.fonts.is_empty() => return Ok(None),
            None => {
                let named = shell.renderer(&mut Parameters::new(pairs(&self.head.settings)))?;
                named.engine.profile().clone()
            }
        };
        let has_lost_staff = self.is_public && profile.is_staff();
        let profile = if self.is_public { profile.into_public() } else { profile };
        let mut setup = Setup::new([(DEFAULT_PROFILE.to_owned(), profile)].into(), None)?;
        setup.fonts = shell.fonts.clone();
        for font in &self.fonts {
            setup.fonts.add(font.to_vec()).map_err(|cause| Error::parameter("font", cause))?;
        }
        Ok(Some(OwnSetup { setup, has_lost_staff }))
    }
}

fn pairs(map: &BTreeMap<String, String>) -> impl Iterator<Item = (&str, &str)> {
    map.iter().map(|(name, value)| (name.as_str(), value.as_str()))
}
