//! The choices that users make by name.

/// Declares the public twin of an internal enum. Both conversions are exhaustive, so neither can gain a
/// variant without the other.
macro_rules! twin {
    ($(#[$about:meta])* $name:ident = $inner:ty { $($(#[$doc:meta])* $variant:ident,)* }) => {
        $(#[$about])*
        ///
        /// It is parsed from the command line's name for it, and written as that name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl $name {
            #[cfg(feature = "unstable")]
            #[allow(dead_code, reason = "not every choice is an option")]
            pub(crate) const NAMES: &[&str] = &<$inner>::NAMES;

            pub(crate) fn inner(self) -> $inner {
                match self { $($name::$variant => <$inner>::$variant,)* }
            }
        }

        impl std::str::FromStr for $name {
            type Err = crate::Error;

            fn from_str(name: &str) -> Result<$name, crate::Error> {
                Ok(match name.parse::<$inner>().map_err(crate::Error::usage)? {
                    $(<$inner>::$variant => $name::$variant,)*
                })
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.inner().name())
            }
        }
    };
}
pub(crate) use twin;

isbd_describe::choice! {
    /// The names of [`Format`], which no other crate knows.
    FormatName, "format" {
        Text = "text",
        Html = "html",
        Json = "json",
    }
}

twin! {
    /// What a display is written as.
    #[derive(Default)]
    Format = FormatName {
        /// One paragraph a line.
        #[default]
        Text,
        /// One `<article>` a record, with all record text escaped. See [`stylesheet`](crate::stylesheet).
        Html,
        /// One object a line, with the text, its structure, the access points and the sort keys.
        Json,
    }
}

twin! {
    /// Which display of a record is wanted.
    #[derive(Default)]
    View = isbd_describe::View {
        /// The ISBD description.
        #[default]
        Isbd,
        /// For an OPAC: one captioned row for each fact.
        Labelled,
        /// One line for a result list.
        Brief,
        /// The rows of the labelled view, laid out for a reader: a heading, what matters most, and the rest folded away.
        Detail,
    }
}

twin! {
    /// How [`View::Isbd`] is broken into paragraphs.
    #[derive(Default)]
    Layout = isbd_describe::Layout {
        /// Areas 1 to 4, areas 5 and 6, each note and each identifier have their own.
        #[default]
        Paragraphs,
        /// All areas make one.
        RunIn,
    }
}

twin! {
    /// Whose practice a description follows.
    #[derive(Default)]
    Style = isbd_describe::Style {
        /// That of the Library of Congress and the Czech manuals.
        #[default]
        Marc21,
        /// IFLA's text of ISBD, where that differs.
        Ifla,
    }
}

twin! {
    /// What records are filed by.
    #[derive(Default)]
    Order = isbd_filing::Order {
        /// The title proper, then other title information.
        #[default]
        Title,
        /// The main entry, then the title, then the date.
        Heading,
        /// The call number, as on the shelf.
        CallNumber,
    }
}

twin! {
    /// A way to write MARC records down. A [`Reader`](crate::Reader) detects it unless it is told.
    InputFormat = isbd_read::Format {
        /// Typed notation: `245 10 $aTitle`.
        Notation,
        /// The exchange format, also called binary MARC.
        Iso2709,
        /// MARCXML, MarcXchange or OAI-MARC, in any wrapper.
        Xml,
        /// MARC-in-JSON.
        Json,
        /// MarcEdit's and MARCBreaker's text: `=245  10$aTitle`.
        Mrk,
        /// Aleph sequential: `000000001 24510 L $$aTitle`.
        Aleph,
        /// What `yaz-marcdump` prints: `245 10 $a Title`.
        Yaz,
    }
}
