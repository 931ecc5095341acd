//! The routes of the librarians' page: its HTML, and its questions.
//!
//! A reply to a question is a line of JSON for each state of the progress bar, then a line with the answer or the problem, and then
//! the bytes of any file. It starts before the work ends, so its status says nothing of the outcome.

use std::convert::Infallible;
use std::io;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};

use axum::body::{Body, Bytes, HttpBody};
use axum::extract::{Request, State};
use axum::http::{HeaderMap, Uri, header};
use axum::response::{IntoResponse, Response};
use hyper::body::Frame;
use isbd::unstable::Progress;
use isbd_page::{Answer, Listener};
use tokio::sync::mpsc;

use crate::answer::HTML;
use crate::body::{self, Upload};
use crate::pool::{Cancellation, SMALL};
use crate::problem::{INTERNAL, Problem};
use crate::routes::{Service, Shared};
use crate::settings::Limits;

/// What a profile and fonts may add to the body. A font for Chinese takes about 20 MiB.
const ROOM_FOR_FONTS: usize = 32 << 20;

/// Lines of progress that wait for a slow client. Further ones are left out.
const BACKLOG: usize = 4;

/// Which limits and which threads a question gets.
#[derive(Clone, Copy)]
enum Work {
    /// As for `/v1`.
    Ordinary,
    /// Counting and printing a whole export, which a librarian watches and can cancel.
    Printing,
}

/// `GET /`
pub async fn document(State(service): Shared, uri: Uri, headers: HeaderMap) -> Result<Response, Problem> {
    let asked = uri.query().and_then(|query| query.split('&').find_map(|pair| pair.strip_prefix("lang=")));
    let accepted = headers.get(header::ACCEPT_LANGUAGE).and_then(|value| value.to_str().ok());
    // Browsers list their languages best first.
    let languages = asked.into_iter().chain(accepted.unwrap_or_default().split(','));
    let html =
        isbd_page::served(languages, &service.setup).map_err(|error| INTERNAL.because(error.to_string()))?;
    let headers = [
        (header::CONTENT_TYPE, HTML),
        (header::CONTENT_SECURITY_POLICY, isbd_page::POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "no-referrer"),
        (header::VARY, "accept-language"),
    ];
    Ok((headers, html).into_response())
}

/// `POST /page/ask`
pub async fn ask(State(service): Shared, request: Request) -> Result<Response, Problem> {
    reply(service, request, Work::Ordinary).await
}

/// `POST /page/print`
pub async fn print(State(service): Shared, request: Request) -> Result<Response, Problem> {
    reply(service, request, Work::Printing).await
}

async fn reply(service: Arc<Service>, request: Request, work: Work) -> Result<Response, Problem> {
    let (head, body) = request.into_parts();
    let with_fonts = Limits { body: service.limits.body.saturating_add(ROOM_FOR_FONTS), ..service.limits };
    let upload = Upload::receive(&head.headers, body, &with_fonts, &service.memory).await?;
    let (sender, receiver) = mpsc::channel(BACKLOG);
    tokio::spawn(async move {
        let (pool, limits) = match work {
            Work::Printing => (&service.printing, service.limits.of_printing()),
            Work::Ordinary if is_small(&upload) => (&service.small, service.limits),
            Work::Ordinary => (&service.large, service.limits),
        };
        let (shared, lines) = (Arc::clone(&service), sender.clone());
        let answer = move |cancellation: &Cancellation| {
            answer(&shared, &upload.open(with_fonts.body)?, &Client { limits, cancellation, lines })
        };
        let last = tokio::select! {
            outcome = pool.run(answer) => outcome.unwrap_or_else(|problem| problem.to_line().into()),
            // The client has hung up. Dropping the pool's future stops the work.
            () = sender.closed() => return,
        };
        _ = sender.send(last).await;
    });
    let headers = [
        ("content-type", "application/octet-stream"),
        (header::X_CONTENT_TYPE_OPTIONS.as_str(), "nosniff"),
        // Without this, nginx would hold the progress back.
        ("x-accel-buffering", "no"),
    ];
    Ok((headers, Body::new(Parts(receiver))).into_response())
}

fn is_small(upload: &Upload) -> bool {
    let has_few_records =
        |bytes: &[u8]| isbd_page::Request::parse(bytes).is_ok_and(|it| measure(&it, SMALL).is_ok());
    upload.is_small(has_few_records)
}

fn measure(request: &isbd_page::Request<'_>, limit: usize) -> Result<(), Problem> {
    body::measure(request.records, &request.reader()?, limit)
}

fn answer(service: &Service, bytes: &[u8], client: &Client<'_>) -> Result<Bytes, Problem> {
    let request = isbd_page::Request::parse(bytes)?;
    measure(&request, client.limits.body)?;
    let Answer { json, mut file } = request.answer(&service.setup, client)?;
    file.splice(..0, json.bytes().chain([b'\n']));
    Ok(Bytes::from_owner(service.memory.hold(file)?))
}

/// The browser that waits for an answer.
struct Client<'a> {
    limits: Limits,
    cancellation: &'a Cancellation,
    lines: mpsc::Sender<Bytes>,
}

impl Listener for Client<'_> {
    fn check(&self, progress: &Progress) -> io::Result<()> {
        self.cancellation.check()?;
        Ok(self.limits.check(progress, Some("cards, labels or rows"))?)
    }

    fn show(&self, line: String) {
        _ = self.lines.try_send((line + "\n").into());
    }
}

/// A body that is sent as its parts come.
struct Parts(mpsc::Receiver<Bytes>);

impl HttpBody for Parts {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        task: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        self.0.poll_recv(task).map(|part| part.map(|bytes| Ok(Frame::data(bytes))))
    }
}
