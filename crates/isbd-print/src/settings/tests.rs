//! As much of a profile as the tests of this crate need.

use super::*;

#[derive(Clone, Debug, Default, serde::Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Profile {
    pub cards: CardSettings,
    pub spine_labels: SpineLabelSettings,
    pub stock: Stocks,
    #[serde(skip)]
    pub marc: isbd_marc::Settings,
}

impl Profile {
    pub fn parse(text: &str) -> Result<Profile, String> {
        let mut profile: Profile = toml::from_str(text).map_err(|error| error.message().to_owned())?;
        profile.cards.check().map_err(|(_, cause)| cause)?;
        profile.marc.accession.clone_from(&profile.cards.accession);
        Ok(profile)
    }
}
