//! Refusals, as `application/problem+json` (RFC 9457).

use std::{fmt, io};

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use isbd::unstable::Report;
use serde::Serialize;

/// A kind of refusal. `docs/service.md` lists them, and a released code never changes.
#[derive(Debug)]
pub struct Refusal {
    status: StatusCode,
    code: &'static str,
    remedy: &'static str,
}

macro_rules! refusals {
    ($($name:ident: $status:ident, $code:literal, $remedy:literal;)*) => {
        $(pub static $name: Refusal = Refusal { status: StatusCode::$status, code: $code, remedy: $remedy };)*
        #[cfg(test)]
        static ALL: &[&Refusal] = &[$(&$name),*];
    };
}

refusals! {
    BAD_PARAMETER: BAD_REQUEST, "bad-parameter", "correct the query; /openapi.json lists the parameters";
    BAD_BODY: BAD_REQUEST, "bad-body", "send the request again, whole";
    NO_ROUTE: NOT_FOUND, "not-found", "correct the path; /openapi.json lists the routes";
    WRONG_METHOD: METHOD_NOT_ALLOWED, "wrong-method", "use a method that the Allow header names";
    SLOW_BODY: REQUEST_TIMEOUT, "slow-body", "send fewer records at a time";
    BODY_TOO_LARGE: PAYLOAD_TOO_LARGE, "body-too-large", "send fewer records at a time, or use the isbd command";
    TOO_MANY_CARDS: PAYLOAD_TOO_LARGE, "too-many-cards", "send fewer records at a time, or use the isbd command";
    OUTPUT_TOO_LARGE: PAYLOAD_TOO_LARGE, "output-too-large", "send fewer records at a time, or use the isbd command";
    WRAPPED_BODY: UNSUPPORTED_MEDIA_TYPE, "wrapped-body", "send the records themselves as the body, plain or gzipped";
    UNUSABLE: UNPROCESSABLE_ENTITY, "unusable-input", "correct what the diagnostics name";
    STRICT: UNPROCESSABLE_ENTITY, "strict", "correct what the diagnostics name, or leave out `strict`";
    INTERNAL: INTERNAL_SERVER_ERROR, "internal", "report this to the makers of isbd, with the records";
    BUSY: SERVICE_UNAVAILABLE, "busy", "try again in a moment";
    TIMED_OUT: SERVICE_UNAVAILABLE, "timed-out", "send fewer records at a time, or try again later";
}

impl Refusal {
    pub fn because(&'static self, detail: impl Into<String>) -> Problem {
        Problem { refusal: self, detail: detail.into(), parameter: None, report: None }
    }
}

/// One refused request.
#[derive(Clone, Debug)]
pub struct Problem {
    refusal: &'static Refusal,
    detail: String,
    parameter: Option<String>,
    report: Option<Box<Report>>,
}

impl Problem {
    /// Refuses the records, for the gravest of their faults.
    pub fn input(refusal: &'static Refusal, report: Report) -> Problem {
        let detail = report.gravest_first().next().map(|gravest| gravest.diagnostic.to_string());
        let problem = refusal.because(detail.unwrap_or_else(|| "the body has no record to show".to_owned()));
        Problem { report: Some(Box::new(report)), ..problem }
    }

    /// As one line of JSON, with its end.
    pub fn to_line(&self) -> String {
        let Refusal { status, code, remedy } = *self.refusal;
        let document = Document {
            title: status.canonical_reason().unwrap_or(code),
            status: status.as_u16(),
            code,
            detail: &self.detail,
            remedy,
            parameter: self.parameter.as_deref(),
            report: self.report.as_deref(),
        };
        serde_json::to_string(&document).unwrap_or_default() + "\n"
    }
}

/// The library writes to memory here, so it fails only of a refusal, a wrong parameter or a fault of the service.
impl From<isbd::Error> for Problem {
    fn from(error: isbd::Error) -> Problem {
        let parameter = error.wrong_parameter().map(str::to_owned);
        let refusal = if parameter.is_some() { &BAD_PARAMETER } else { &INTERNAL };
        error.reason().unwrap_or_else(|| Problem { parameter, ..refusal.because(error.to_string()) })
    }
}

/// A refusal passes through the library as the error of a writer, and comes back as itself.
impl From<Problem> for io::Error {
    fn from(problem: Problem) -> io::Error {
        io::Error::other(problem)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.detail)
    }
}

impl std::error::Error for Problem {}

#[derive(Serialize)]
struct Document<'a> {
    title: &'a str,
    status: u16,
    code: &'a str,
    detail: &'a str,
    remedy: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    parameter: Option<&'a str>,
    #[serde(flatten)]
    report: Option<&'a Report>,
}

/// The code of a refusal, for the log.
#[derive(Clone, Copy)]
pub struct Code(pub &'static str);

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let Refusal { status, code, .. } = *self.refusal;
        let mut response =
            (status, [(header::CONTENT_TYPE, "application/problem+json")], self.to_line()).into_response();
        if status == StatusCode::SERVICE_UNAVAILABLE {
            response.headers_mut().insert(header::RETRY_AFTER, HeaderValue::from_static("1"));
        }
        response.extensions_mut().insert(Code(code));
        response
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_manual_and_the_description_list_every_refusal() {
        let manual = include_str!("../../../docs/service.md");
        for refusal in super::ALL {
            let row = format!("| {} | `{}` |", refusal.status.as_u16(), refusal.code);
            assert!(manual.contains(&row), "{row}");
            assert!(include_str!("openapi.json").contains(&format!("\"{}\"", refusal.code)), "{row}");
        }
    }
}
