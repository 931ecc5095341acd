//! What is decided at start-up. A request can change none of it.

use std::time::Duration;

use isbd::unstable::{Progress, Setup};

use crate::problem::{OUTPUT_TOO_LARGE, Problem, TOO_MANY_CARDS};

/// How the service is set up.
pub struct Settings {
    /// The profiles, fonts and language, from [`Setup::for_service`].
    pub setup: Setup,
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
    pub(crate) fn of_printing(&self) -> Limits {
        let (cards, timeout) = (self.cards.saturating_mul(10), self.timeout.saturating_mul(10));
        Limits { cards, timeout, requests: self.requests.min(16), ..*self }
    }

    /// Refuses output that has grown too large. The limit on cards holds where `counted` names what is counted.
    pub(crate) fn check(&self, progress: &Progress, counted: Option<&str>) -> Result<(), Problem> {
        let (refusal, limit) = match counted {
            Some(units) if progress.units > self.cards as u64 => {
                (&TOO_MANY_CARDS, format!("{} {units}", self.cards))
            }
            _ if progress.size > self.output() => (&OUTPUT_TOO_LARGE, format!("{} MiB", self.output() >> 20)),
            _ => return Ok(()),
        };
        let place =
            if progress.records > 0 { format!(" at record {}", progress.records) } else { String::new() };
        Err(refusal.because(format!("the output passes the limit of {limit}{place}")))
    }

    /// The most bytes in one answer. Real records grow less than this, even as JSON.
    fn output(&self) -> usize {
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
