//! What a shell decides once for all its calls: profiles, fonts and the default language.

use std::collections::{BTreeMap, HashMap};
use std::sync::{PoisonError, RwLock};

use super::Shell;
use crate::engine::{Engine, Options};
use crate::{Error, Profile, Renderer};

/// More combinations than one catalogue uses. Callers can spell a language in endless ways, hence a bound.
const CACHED: usize = 256;

/// What RFC 5646 asks an implementation to leave room for.
const LONGEST_LANGUAGE: usize = 35;

/// The profiles and fonts that parameters may use, and the renderers that were built from them so far.
pub struct Setup {
    /// Whose it is.
    pub shell: Shell,
    #[cfg(feature = "print")]
    pub(super) fonts: isbd_print::Fonts,
    profiles: BTreeMap<String, Profile>,
    /// The language for calls that name none.
    language: Option<String>,
    /// By the name of the profile, if a call gave one, and the options.
    cache: RwLock<HashMap<(Option<String>, Options), Renderer>>,
}

impl Setup {
    /// The name of the profile for calls that name none.
    pub const DEFAULT_PROFILE: &str = "default";

    /// With one profile, in which each call follows its records' language unless it names one.
    pub fn new(shell: Shell, profile: Profile) -> Setup {
        Setup::of_profiles(shell, [(Setup::DEFAULT_PROFILE.to_owned(), profile)].into())
    }

    /// For the service: with profiles by name, and the language for calls that name none. Every profile must
    /// have that language.
    pub fn for_service(mut profiles: BTreeMap<String, Profile>, language: String) -> Result<Setup, Error> {
        profiles.entry(Setup::DEFAULT_PROFILE.to_owned()).or_default();
        let setup = Setup { language: Some(language), ..Setup::of_profiles(Shell::Service, profiles) };
        for name in setup.profile_names() {
            let trial = setup.build(name, Options::default());
            trial.map_err(|cause| Error::parameter("lang", format!("profile `{name}`: {cause}")))?;
        }
        Ok(setup)
    }

    fn of_profiles(shell: Shell, profiles: BTreeMap<String, Profile>) -> Setup {
        // The service's staff profiles end here, so that no request can reach a private note.
        let allowed =
            |profile: Profile| if shell == Shell::Service { profile.into_public() } else { profile };
        Setup {
            shell,
            #[cfg(feature = "print")]
            fonts: Default::default(),
            profiles: profiles.into_iter().map(|(name, profile)| (name, allowed(profile))).collect(),
            language: None,
            cache: RwLock::default(),
        }
    }

    /// The same shell and fonts, with only this profile.
    #[cfg(feature = "print")]
    pub fn with_profile(&self, profile: Profile) -> Setup {
        Setup { fonts: self.fonts.clone(), ..Setup::new(self.shell, profile) }
    }

    /// Adds a font for all that is printed.
    #[cfg(feature = "print")]
    pub fn add_font(&mut self, file: Vec<u8>) -> Result<(), Error> {
        self.fonts.add(file).map_err(|cause| Error::parameter("font", cause))
    }

    /// Refuses the font, since nothing is printed.
    #[cfg(not(feature = "print"))]
    pub fn add_font(&mut self, _: Vec<u8>) -> Result<(), Error> {
        Err(Error::parameter("font", "only what is printed takes a font"))
    }

    /// The names that `profile` takes.
    pub fn profile_names(&self) -> impl Iterator<Item = &str> {
        self.profiles.keys().map(String::as_str)
    }

    pub(super) fn cached_renderer(
        &self,
        profile: Option<String>,
        options: Options,
    ) -> Result<Renderer, Error> {
        let key = (profile, options);
        if let Some(renderer) = self.cache.read().unwrap_or_else(PoisonError::into_inner).get(&key) {
            return Ok(renderer.clone());
        }
        let renderer = self.build(key.0.as_deref().unwrap_or(Setup::DEFAULT_PROFILE), key.1.clone())?;
        let mut cache = self.cache.write().unwrap_or_else(PoisonError::into_inner);
        if cache.len() >= CACHED {
            cache.clear();
        }
        cache.insert(key, renderer.clone());
        Ok(renderer)
    }

    fn build(&self, name: &str, mut options: Options) -> Result<Renderer, Error> {
        let profile = self.profiles.get(name).ok_or_else(|| {
            let known = self.profile_names().collect::<Vec<&str>>().join(", ");
            Error::parameter("profile", format!("there is no profile `{name}`: choose {known}"))
        })?;
        options.language = options.language.or_else(|| self.language.clone());
        if options.language.as_ref().is_some_and(|code| code.len() > LONGEST_LANGUAGE) {
            return Err(Error::parameter("lang", "that is too long for a language code"));
        }
        Ok(Renderer { engine: Engine::new(profile.clone(), options)? })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cache_is_bounded() {
        let setup = Setup::new(Shell::Service, Profile::default());
        for region in 0..CACHED + 10 {
            let options = Options { language: Some(format!("cs-{region}")), ..Options::default() };
            setup.cached_renderer(None, options).unwrap();
        }
        assert!((1..=CACHED).contains(&setup.cache.read().unwrap().len()));
    }
}
