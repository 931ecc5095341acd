//! The body of a request, within its limits.

use std::borrow::Cow;
use std::io::{self, Read};

use axum::body::{Body, HttpBody};
use axum::http::{HeaderMap, header};
use flate2::bufread::MultiGzDecoder;
use http_body_util::BodyExt;
use isbd::Reader;

use crate::pool::{CountedBytes, MemoryBudget, SMALL};
use crate::problem::{BAD_BODY, BODY_TOO_LARGE, Problem, SLOW_BODY, WRAPPED_BODY};
use crate::settings::Limits;

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

/// A body as it came.
pub struct Upload {
    counted: CountedBytes,
    /// Whether `Content-Encoding` is gzip.
    is_encoded: bool,
}

impl Upload {
    pub async fn receive(
        headers: &HeaderMap,
        mut body: Body,
        limits: &Limits,
        memory: &MemoryBudget,
    ) -> Result<Upload, Problem> {
        if headers.contains_key(header::EXPECT) && body.size_hint().lower() > limits.body as u64 {
            return Err(too_large(limits.body, ""));
        }
        let collect = async {
            let mut outcome = Ok(CountedBytes::default());
            // A refused body is read to its end too: most clients cannot take an answer while they send.
            while let Some(frame) = body.frame().await {
                let frame = frame.map_err(|_| BAD_BODY.because("the body is cut off or badly chunked"))?;
                let Some(data) = frame.data_ref() else { continue };
                outcome = outcome.and_then(|mut counted: CountedBytes| {
                    let announced = usize::try_from(body.size_hint().lower()).unwrap_or(usize::MAX);
                    if announced.saturating_add(counted.bytes.len() + data.len()) > limits.body {
                        return Err(too_large(limits.body, ""));
                    }
                    counted.bytes.extend_from_slice(data);
                    memory.charge(&mut counted).map(|()| counted)
                });
            }
            outcome
        };
        let slow = |_| SLOW_BODY.because(format!("the body did not arrive within {:?}", limits.timeout));
        let counted = tokio::time::timeout(limits.timeout, collect).await.map_err(slow)??;
        Ok(Upload { counted, is_encoded: is_encoded(headers)? })
    }

    /// Whether it is small, also without its `Content-Encoding`, and its bytes then pass a test.
    pub fn is_small(&self, test: impl FnOnce(&[u8]) -> bool) -> bool {
        self.counted.bytes.len() <= SMALL && self.open(SMALL).is_ok_and(|bytes| test(&bytes))
    }

    /// The bytes without their `Content-Encoding`, which are no more than `limit`.
    pub fn open(&self, limit: usize) -> Result<Cow<'_, [u8]>, Problem> {
        if !self.is_encoded {
            return Ok(Cow::Borrowed(&self.counted.bytes));
        }
        let mut decoded = Vec::new();
        inflate(&self.counted.bytes, limit, &mut decoded)?
            .map_err(|cause| BAD_BODY.because(format!("the body is not whole gzip data: {cause}")))?;
        Ok(Cow::Owned(decoded))
    }
}

/// Refuses a file of records that is larger than `limit`, as it is or as this reader would unpack it.
///
/// It is only measured here. The reader unpacks it again, and keeps the records before any damage.
pub fn measure(file: &[u8], reader: &Reader, limit: usize) -> Result<(), Problem> {
    if file.len() > limit {
        return Err(too_large(limit, ""));
    }
    // Gzip is measured to its end, even where the reader would refuse what it starts with.
    if file.starts_with(GZIP_MAGIC) {
        _ = inflate(file, limit, &mut io::sink())?;
    }
    if reader.unpacks_beyond(file, limit) {
        Err(too_large(limit, " once it is decompressed"))
    } else {
        Ok(())
    }
}

/// The `charset` of the body's media type.
pub fn charset(headers: &HeaderMap) -> Option<&str> {
    let mut parameters = headers.get(header::CONTENT_TYPE)?.to_str().ok()?.split(';').skip(1);
    parameters.find_map(|parameter| {
        let (name, value) = parameter.split_once('=')?;
        name.trim().eq_ignore_ascii_case("charset").then(|| value.trim().trim_matches('"'))
    })
}

/// The outer error is for too much data, the inner one for damaged data.
fn inflate(gzip: &[u8], limit: usize, out: &mut impl io::Write) -> Result<io::Result<u64>, Problem> {
    let mut decoder = MultiGzDecoder::new(gzip).take(limit as u64 + 1);
    let outcome = io::copy(&mut decoder, out);
    if decoder.limit() == 0 { Err(too_large(limit, " once it is decompressed")) } else { Ok(outcome) }
}

fn too_large(limit: usize, when: &str) -> Problem {
    BODY_TOO_LARGE.because(format!("the body is larger than the limit of {} MiB{when}", limit >> 20))
}

fn is_encoded(headers: &HeaderMap) -> Result<bool, Problem> {
    let value =
        |name| headers.get(name).map(|value| value.as_bytes().to_ascii_lowercase()).unwrap_or_default();
    if value(header::CONTENT_TYPE).starts_with(b"multipart/") {
        return Err(WRAPPED_BODY.because("the body is a multipart form"));
    }
    match &value(header::CONTENT_ENCODING)[..] {
        b"" | b"identity" => Ok(false),
        b"gzip" | b"x-gzip" => Ok(true),
        _ => Err(WRAPPED_BODY.because("the only Content-Encoding that is read is gzip")),
    }
}
