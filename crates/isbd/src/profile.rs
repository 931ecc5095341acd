//! A library's own settings.

use isbd_record::Severity;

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
pub struct Profile(pub(crate) crate::engine::Profile);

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
        let profile = crate::engine::Profile::from_bytes(toml.as_ref()).map_err(Error::usage)?;
        let warnings = isbd_read::faults::ALL.iter().filter(|fault| fault.severity == Severity::Warning);
        let codes = isbd_check::RULES.iter().map(|rule| rule.code).chain(warnings.map(|fault| fault.code));
        profile.check.verify(codes).map_err(Error::usage)?;
        Ok(Profile(profile))
    }

    /// Whether it shows private notes.
    ///
    /// ```
    /// assert!(isbd::Profile::parse("[display]\nstaff = true")?.is_staff());
    /// assert!(!isbd::Profile::default().is_staff());
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn is_staff(&self) -> bool {
        self.0.is_staff()
    }

    /// The same profile without private notes, for pages that readers see.
    ///
    /// ```
    /// let staff = isbd::Profile::parse("[display]\nstaff = true")?;
    /// assert!(!staff.into_public().is_staff());
    /// # Ok::<(), isbd::Error>(())
    /// ```
    #[must_use]
    pub fn into_public(self) -> Profile {
        Profile(self.0.into_public())
    }
}
