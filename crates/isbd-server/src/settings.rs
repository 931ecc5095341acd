//! What is decided at start-up. A request can change none of it.

use std::collections::BTreeMap;
use std::time::Duration;

use isbd::Profile;
use isbd::unstable::Fonts;

/// How the service is set up.
#[derive(Debug, Default)]
pub struct Settings {
    /// The profiles by name. All are served without private notes.
    pub profiles: BTreeMap<String, Profile>,
    /// The language for requests that name none. None follows the records.
    pub language: Option<String>,
    /// The fonts for all that is printed.
    pub fonts: Fonts,
    /// The origins whose pages may call the service, each as [`origin`] returns it.
    pub origins: Vec<String>,
    /// Whether each request is logged to standard error.
    pub log_requests: bool,
    /// The bounds on requests.
    pub limits: Limits,
}

/// The bounds on requests.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The most bytes in a body, also after decompression.
    pub body: usize,
    /// The most cards from one request.
    pub cards: usize,
    /// The most requests that are worked on or wait for their turn: as many small ones, and as many large.
    pub requests: usize,
    /// The time for each of sending the head, sending the body, the work, and taking the answer.
    pub timeout: Duration,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { body: 16 << 20, cards: 10_000, requests: 128, timeout: Duration::from_secs(30) }
    }
}

impl Limits {
    /// The bounds on the page's counting and printing: a whole export may take ten times the cards and the time.
    pub(crate) fn of_press(&self) -> Limits {
        let (cards, timeout) = (self.cards.saturating_mul(10), self.timeout.saturating_mul(10));
        Limits { cards, timeout, requests: self.requests.min(16), ..*self }
    }

    /// The most bytes in one answer. Real records grow less than this, even as JSON.
    pub(crate) fn output(&self) -> usize {
        self.body.saturating_mul(8).max(128 << 20)
    }

    /// The most bytes of large bodies and answers that are held at once.
    pub(crate) fn memory(&self) -> usize {
        self.output().saturating_mul(4)
    }
}

/// An origin as browsers send it, or `*`. Anything else would silently match no request.
pub fn origin(text: &str) -> Result<String, String> {
    let origin = text.trim_end_matches('/').to_ascii_lowercase();
    let is_host = |host: &str| {
        !host.is_empty() && host.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-_:[]".contains(&byte))
    };
    match origin.split_once("://") {
        Some(("http", host)) if is_host(host) => Ok(origin.trim_end_matches(":80").to_owned()),
        Some(("https", host)) if is_host(host) => Ok(origin.trim_end_matches(":443").to_owned()),
        None if origin == "*" => Ok(origin),
        _ => Err("give a scheme and a host with no path, such as https://opac.example, or `*`".to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::origin;

    #[test]
    fn an_origin_is_spelt_as_browsers_send_it() {
        assert_eq!(origin("HTTPS://Opac.example:443/").as_deref(), Ok("https://opac.example"));
        assert_eq!(origin("http://localhost:8080").as_deref(), Ok("http://localhost:8080"));
        for wrong in ["opac.example", "https://opac.example/search", "https://*.example", "https://", ""] {
            assert!(origin(wrong).is_err(), "{wrong}");
        }
    }
}
