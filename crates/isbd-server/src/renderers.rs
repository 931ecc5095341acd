//! The profiles, and the renderers that are built from them on demand.

use std::collections::{BTreeMap, HashMap};
use std::sync::{PoisonError, RwLock};

use isbd::{Format, Layout, Profile, Renderer, View};

use crate::problem::Problem;
use crate::query::Query;
use crate::settings::DEFAULT_PROFILE;

/// More combinations than one catalogue uses. Callers can spell a language in endless ways, hence a bound.
const CACHED: usize = 256;

/// What RFC 5646 asks an implementation to leave room for.
const LONGEST_LANGUAGE: usize = 35;

/// All that a request decides about its renderer.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Choice {
    pub profile: Option<String>,
    pub language: Option<String>,
    pub format: Format,
    pub view: View,
    pub layout: Layout,
    pub standalone: bool,
}

impl Choice {
    /// Takes `profile` and `lang`.
    pub fn from_query(query: &mut Query<'_>) -> Result<Choice, Problem> {
        Ok(Choice { language: query.get("lang")?, profile: query.get("profile")?, ..Choice::default() })
    }
}

pub struct Renderers {
    profiles: BTreeMap<String, Profile>,
    language: String,
    cache: RwLock<HashMap<Choice, Renderer>>,
}

impl Renderers {
    /// Fails where a profile has no labels for the language.
    pub fn new(profiles: BTreeMap<String, Profile>, language: Option<String>) -> Result<Renderers, String> {
        // Staff profiles end here, so no request can reach a private note.
        let public = profiles.into_iter().map(|(name, profile)| (name, profile.into_public()));
        let mut profiles: BTreeMap<String, Profile> = public.collect();
        profiles.entry(DEFAULT_PROFILE.to_owned()).or_default();
        let language = language.unwrap_or_else(|| "auto".to_owned());
        for (name, profile) in &profiles {
            let trial = Renderer::builder().profile(profile.clone()).language(&language).build();
            trial.map_err(|cause| format!("profile `{name}`: {cause}"))?;
        }
        Ok(Renderers { profiles, language, cache: RwLock::default() })
    }

    pub fn profile_names(&self) -> impl Iterator<Item = &str> {
        self.profiles.keys().map(String::as_str)
    }

    pub fn get(&self, choice: &Choice) -> Result<Renderer, Problem> {
        if let Some(renderer) = self.cache.read().unwrap_or_else(PoisonError::into_inner).get(choice) {
            return Ok(renderer.clone());
        }
        let renderer = self.build(choice)?;
        let mut cache = self.cache.write().unwrap_or_else(PoisonError::into_inner);
        if cache.len() >= CACHED {
            cache.clear();
        }
        cache.insert(choice.clone(), renderer.clone());
        Ok(renderer)
    }

    fn build(&self, choice: &Choice) -> Result<Renderer, Problem> {
        let name = choice.profile.as_deref().unwrap_or(DEFAULT_PROFILE);
        let profile = self.profiles.get(name).ok_or_else(|| {
            let known = self.profile_names().collect::<Vec<&str>>().join(", ");
            Problem::parameter("profile", format!("the service has no profile `{name}`: choose {known}"))
        })?;
        let language = choice.language.as_ref().unwrap_or(&self.language);
        if language.len() > LONGEST_LANGUAGE {
            return Err(Problem::parameter("lang", "that is too long for a language code"));
        }
        let builder = Renderer::builder().profile(profile.clone()).language(language);
        let builder = builder.format(choice.format).view(choice.view).layout(choice.layout);
        builder.standalone(choice.standalone).build().map_err(|cause| Problem::parameter("lang", cause))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cache_is_bounded() {
        let renderers = Renderers::new(BTreeMap::new(), None).unwrap();
        for region in 0..CACHED + 10 {
            renderers.get(&Choice { language: Some(format!("cs-{region}")), ..Choice::default() }).unwrap();
        }
        assert!((1..=CACHED).contains(&renderers.cache.read().unwrap().len()));
    }
}
