//! The output of a request, with its report.

use axum::body::{Body, Bytes};
use axum::http::{HeaderValue, header};
use axum::response::Response;
use base64::prelude::{BASE64_STANDARD, Engine};
use isbd::unstable::Report;
use serde::Serialize;

use crate::pool::MemoryBudget;
use crate::problem::Problem;
use crate::report;

pub const CSS: &str = "text/css; charset=utf-8";
pub const DOCX: &str = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
pub const HTML: &str = "text/html; charset=utf-8";
pub const JSON: &str = "application/json";
pub const PDF: &str = "application/pdf";
pub const TEXT: &str = "text/plain; charset=utf-8";

/// Standalone documents and cards carry their own styles and fonts, and need nothing else.
pub const DOCUMENT_POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; font-src data:";

pub struct Answer {
    pub media_type: &'static str,
    /// What a browser calls the file, without its ending.
    pub name: &'static str,
    pub output: Vec<u8>,
    pub report: Report,
}

#[derive(Serialize)]
struct Envelope<'a> {
    #[serde(flatten)]
    report: &'a Report,
    media_type: &'a str,
    encoding: &'a str,
    output: &'a str,
}

impl Answer {
    /// One JSON object with the output and all the diagnostics.
    pub fn with_report_inside(self) -> Answer {
        let Answer { media_type, name, output, report } = self;
        let (encoding, output) = match media_type {
            PDF | DOCX => ("base64", BASE64_STANDARD.encode(output).into()),
            _ => ("utf-8", String::from_utf8_lossy(&output)),
        };
        let envelope = Envelope { report: &report, media_type, encoding, output: &output };
        Answer { media_type: JSON, name, output: serde_json::to_vec(&envelope).unwrap_or_default(), report }
    }

    pub fn into_response(self, memory: &MemoryBudget) -> Result<Response, Problem> {
        let mut response = Response::new(Body::from(Bytes::from_owner(memory.hold(self.output)?)));
        let headers = response.headers_mut();
        headers.insert(header::CONTENT_TYPE, HeaderValue::from_static(self.media_type));
        headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
        if self.media_type == HTML {
            headers.insert(header::CONTENT_SECURITY_POLICY, HeaderValue::from_static(DOCUMENT_POLICY));
        }
        let disposition = match self.media_type {
            PDF => Some(format!("inline; filename=\"{}.pdf\"", self.name)),
            DOCX => Some(format!("attachment; filename=\"{}.docx\"", self.name)),
            _ => None,
        };
        if let Some(Ok(name)) = disposition.map(HeaderValue::try_from) {
            headers.insert(header::CONTENT_DISPOSITION, name);
        }
        report::write_headers(&self.report, headers);
        Ok(response)
    }
}
