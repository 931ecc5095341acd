//! What to describe.

/// Declares a choice that users make by name. The first variant is the default.
///
/// What each variant means is said once, at its public twin in `isbd`.
#[macro_export]
macro_rules! choice {
    ($(#[$about:meta])* $name:ident, $what:literal { $first:ident = $first_text:literal,
        $($variant:ident = $text:literal,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub enum $name { #[doc = $first_text] #[default] $first, $(#[doc = $text] $variant,)* }

        impl $name {
            /// The names that users know the choices by.
            pub const NAMES: &[&str] = &[$first_text, $($text,)*];

            /// The name that users know this choice by.
            pub fn name(self) -> &'static str {
                match self { $name::$first => $first_text, $($name::$variant => $text,)* }
            }
        }

        impl std::str::FromStr for $name {
            type Err = String;

            fn from_str(name: &str) -> Result<$name, String> {
                match name {
                    $first_text => Ok($name::$first),
                    $($text => Ok($name::$variant),)*
                    _ => Err(format!("`{}` is not a {}: choose {}", name.escape_debug(), $what, Self::NAMES.join(", "))),
                }
            }
        }
    };
}

choice! {
    /// Which display of a record is wanted.
    View, "view" {
        Isbd = "isbd",
        Labelled = "labelled",
        Brief = "brief",
        Detail = "detail",
    }
}

choice! {
    /// How the ISBD view is broken into paragraphs.
    Layout, "layout" {
        Paragraphs = "paragraphs",
        RunIn = "run-in",
    }
}

/// What a description is to hold.
#[derive(Clone, Copy, Debug, Default)]
pub struct Request {
    /// The view.
    pub view: View,
    /// The layout of the ISBD view.
    pub layout: Layout,
    /// Whether the access points are wanted.
    pub access_points: bool,
    /// Whether links and ids are wanted. Text and print have no use for them.
    pub links: bool,
    /// Whether the list of copies is wanted, apart from their rows in the labelled view.
    pub copies: bool,
    /// Whether tracings and [`CardFacts`](crate::CardFacts) are wanted.
    pub card: bool,
    /// Whether [`ListFacts`](crate::ListFacts) are wanted. They build on what a card needs.
    pub list: bool,
}

impl Request {
    /// All that a set of cards needs.
    pub const CARD: Request = Request {
        view: View::Isbd,
        layout: Layout::Paragraphs,
        access_points: true,
        links: false,
        copies: false,
        card: true,
        list: false,
    };

    /// All that a bibliography or a register needs.
    pub const LIST: Request = Request { layout: Layout::RunIn, list: true, ..Request::CARD };
}
