//! A library's own settings.

mod error;
mod tables;
#[cfg(test)]
mod tests;

use crate::Error;

/// How one library displays, files and prints its records. `isbd profile` prints the defaults as TOML.
///
/// ```
/// use isbd::{Profile, Record, Renderer};
///
/// let profile = Profile::parse("[display]\ndash = '—'")?;
/// let renderer = Renderer::builder().profile(profile).build()?;
/// let record = Record::parse("245 00 $aRivers\n250 ## $aSecond edition")?;
/// assert_eq!(renderer.render(&record), "Rivers. — Second edition\n");
/// # Ok::<(), isbd::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[cfg_attr(test, derive(PartialEq))]
pub struct Profile {
    /// How records are read: for whom, and where their ids and copies are.
    pub(crate) marc: isbd_marc::Settings,
    pub(crate) describe: isbd_describe::Settings,
    pub(crate) filing: isbd_filing::Settings,
    pub(crate) check: isbd_check::Settings,
    #[cfg(feature = "print")]
    pub(crate) cards: isbd_print::CardSettings,
    #[cfg(feature = "print")]
    pub(crate) spine_labels: isbd_print::SpineLabelSettings,
    #[cfg(feature = "print")]
    pub(crate) stocks: isbd_print::Stocks,
}

impl Profile {
    /// Reads a profile from text, or from the bytes of a file. What it leaves out keeps its default.
    ///
    /// # Errors
    ///
    /// Bad TOML, an unknown key or a wrong value. The message names the line.
    ///
    /// ```
    /// assert!(isbd::Profile::parse("[display]\nhide = ['245h', '76X']").is_ok());
    /// assert!(isbd::Profile::parse("[display]\nhide = 245").is_err());
    /// ```
    pub fn parse(toml: impl AsRef<[u8]>) -> Result<Profile, Error> {
        tables::read(toml.as_ref()).map_err(Error::usage)
    }

    /// Whether it shows private notes.
    ///
    /// ```
    /// assert!(isbd::Profile::parse("[display]\nstaff = true")?.is_staff());
    /// assert!(!isbd::Profile::default().is_staff());
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn is_staff(&self) -> bool {
        self.marc.is_staff
    }

    /// The same profile without private notes, for what readers see.
    ///
    /// ```
    /// let staff = isbd::Profile::parse("[display]\nstaff = true")?;
    /// assert!(!staff.into_public().is_staff());
    /// # Ok::<(), isbd::Error>(())
    /// ```
    #[must_use]
    pub fn into_public(mut self) -> Profile {
        self.marc.is_staff = false;
        self
    }

    /// The default settings as commented TOML.
    #[cfg(feature = "unstable")]
    #[doc(hidden)]
    pub fn defaults() -> &'static str {
        &tables::DEFAULTS
    }

    /// The built-in labels of one language, as a profile.
    #[cfg(feature = "unstable")]
    #[doc(hidden)]
    pub fn labels(language: &str) -> Result<String, Error> {
        let settings = isbd_describe::Settings::default();
        settings.labels(language).ok_or_else(|| {
            let known = settings.languages().collect::<Vec<&str>>().join(", ");
            Error::usage(format!("there are no labels for `{}`: choose {known}", language.escape_debug()))
        })
    }
}
