//! The choice of fonts, which every printed product offers alike.

/// Declares the methods that change the field `fonts`.
macro_rules! font_methods {
    () => {
        /// Adds a font, for characters that the embedded ones lack. It is tried before the system's.
        ///
        /// # Errors
        ///
        /// The bytes are not a TTF, OTF or TTC file.
        pub fn font(mut self, file: Vec<u8>) -> Result<Self, Error> {
            self.fonts.add(file).map_err(Error::usage)?;
            Ok(self)
        }

        /// Whether the system's fonts are tried last, as they are by default. Without them, the output is the same
        /// on every machine.
        pub fn system_fonts(mut self, yes: bool) -> Self {
            self.fonts.use_system(yes);
            self
        }
    };
}
pub(crate) use font_methods;
