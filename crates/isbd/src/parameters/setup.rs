//! What a shell decides once for all its calls: profiles, fonts and the default language.

use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::sync::{PoisonError, RwLock};

use super::Parameters;
use crate::{Error, Format, Layout, Profile, Renderer, View};

/// The name of the profile for calls that name none.
pub const DEFAULT_PROFILE: &str = "default";

/// More combinations than one catalogue uses. Callers can spell a language in endless ways, hence a bound.
const CACHED: usize = 256;

/// What RFC 5646 asks an implementation to leave room for.
const LONGEST_LANGUAGE: usize = 35;

/// The profiles and fonts that parameters may use, and the renderers that were built from them so far.
pub struct Setup {
    /// The fonts for all that is printed.
    #[cfg(feature = "print")]
    pub fonts: isbd_print::Fonts,
    profiles: BTreeMap<String, Profile>,
    language: String,
    cache: RwLock<HashMap<Choice, Renderer>>,
}

/// All that a call decides about its renderer.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Choice {
    profile: Option<String>,
    language: Option<String>,
    format: Option<Format>,
    view: View,
    layout: Layout,
    standalone: bool,
}

impl Setup {
    /// With profiles by name, and the language for calls that name none. Every profile must have that language.
    pub fn new(mut profiles: BTreeMap<String, Profile>, language: Option<String>) -> Result<Setup, Error> {
        profiles.entry(DEFAULT_PROFILE.to_owned()).or_default();
        let setup = Setup {
            #[cfg(feature = "print")]
            fonts: Default::default(),
            profiles,
            language: language.unwrap_or_else(|| "auto".to_owned()),
            cache: RwLock::default(),
        };
        for name in setup.profile_names() {
            let profile = Some(name.to_owned()).filter(|name| name != DEFAULT_PROFILE);
            let trial = setup.get(Choice { profile, ..Choice::default() });
            trial.map_err(|cause| Error::parameter("lang", format!("profile `{name}`: {cause}")))?;
        }
        Ok(setup)
    }

    /// The names that `profile` takes.
    pub fn profile_names(&self) -> impl Iterator<Item = &str> {
        self.profiles.keys().map(String::as_str)
    }

    /// The default cards, in these fonts.
    #[cfg(feature = "print")]
    pub fn cards(&self) -> crate::Cards {
        crate::Cards { fonts: self.fonts.clone(), ..crate::Cards::new() }
    }

    /// Takes `lang` and `profile`.
    pub fn renderer(&self, parameters: &mut Parameters<'_>) -> Result<Renderer, Error> {
        self.get(Choice::of(parameters)?)
    }

    /// Takes `lang` and `profile`, and also `format`, `view`, `layout` and `standalone`.
    pub fn display_renderer(&self, parameters: &mut Parameters<'_>) -> Result<Renderer, Error> {
        self.get(Choice {
            format: parameters.get("format")?,
            view: parameters.get("view")?.unwrap_or_default(),
            layout: parameters.get("layout")?.unwrap_or_default(),
            standalone: parameters.switch("standalone")?,
            ..Choice::of(parameters)?
        })
    }

    fn get(&self, choice: Choice) -> Result<Renderer, Error> {
        if let Some(renderer) = self.cache.read().unwrap_or_else(PoisonError::into_inner).get(&choice) {
            return Ok(renderer.clone());
        }
        let renderer = self.build(&choice)?;
        let mut cache = self.cache.write().unwrap_or_else(PoisonError::into_inner);
        if cache.len() >= CACHED {
            cache.clear();
        }
        cache.insert(choice, renderer.clone());
        Ok(renderer)
    }

    fn build(&self, choice: &Choice) -> Result<Renderer, Error> {
        let name = choice.profile.as_deref().unwrap_or(DEFAULT_PROFILE);
        let profile = self.profiles.get(name).ok_or_else(|| {
            let known = self.profile_names().collect::<Vec<&str>>().join(", ");
            Error::parameter("profile", format!("there is no profile `{name}`: choose {known}"))
        })?;
        let language = choice.language.as_ref().unwrap_or(&self.language);
        if language.len() > LONGEST_LANGUAGE {
            return Err(Error::parameter("lang", "that is too long for a language code"));
        }
        let builder = Renderer::builder().profile(profile.clone()).language(language);
        let builder = choice.format.into_iter().fold(builder, crate::RendererBuilder::format);
        builder.view(choice.view).layout(choice.layout).standalone(choice.standalone).build()
    }
}

impl Choice {
    fn of(parameters: &mut Parameters<'_>) -> Result<Choice, Error> {
        Ok(Choice {
            language: parameters.get("lang")?,
            profile: parameters.get("profile")?,
            ..Choice::default()
        })
    }
}

impl fmt::Debug for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Setup").field("profiles", &self.profiles.keys()).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cache_is_bounded() {
        let setup = Setup::new(BTreeMap::new(), None).unwrap();
        for region in 0..CACHED + 10 {
            setup.renderer(&mut Parameters::new([("lang", format!("cs-{region}"))])).unwrap();
        }
        assert!((1..=CACHED).contains(&setup.cache.read().unwrap().len()));
    }
}
